#include <vitrine/ds14285.h>

enum { FIRST_YEAR = 2000, LAST_YEAR = 2099, FEBRUARY = 2, SATURDAY = 7 };

int vit_days_in_month(int year, int month)
{
    static const uint8_t days[] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    if (year < FIRST_YEAR || year > LAST_YEAR || month < 1 || month > 12) {
        return 0;
    }
    return days[month - 1] + (month == FEBRUARY && year % 4 == 0);
}

bool vit_date_time_is_valid(const vit_date_time *time)
{
    return time->year <= LAST_YEAR && time->day >= 1 &&
           time->day <= vit_days_in_month((int)time->year, time->month) && time->hour < 24 &&
           time->minute < 60 && time->second < 60;
}

int vit_weekday(const vit_date_time *time)
{
    /* The first year began on a Saturday. A year moves the weekday on by one, a leap year by two.
     */
    const int years = (int)time->year - FIRST_YEAR;
    int days = SATURDAY - 1 + years + (years + 3) / 4 + time->day - 1;
    for (int month = 1; month < time->month; month++) {
        days += vit_days_in_month((int)time->year, month);
    }
    return days % 7 + 1;
}
