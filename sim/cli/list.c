#include "sim/cli/cli.h"

#include <stdio.h>
#include <string.h>

#include "hal/sim/names.h"
#include "sim/registry.h"
#include "sim/session/messages.h"

static void list_targets(void)
{
    for (size_t i = 0; target_at(i); i++) {
        const target *board = target_at(i);
        printf("  %-26s %s (%s)\n", board->name, board->summary, board->default_panel);
    }
}

static void list_panels(void)
{
    for (size_t i = 0; vit_panel_spec_at(i); i++) {
        printf("  %-26s %s\n", vit_panel_spec_at(i)->name, vit_panel_spec_at(i)->summary);
    }
}

static void list_apps(void)
{
    for (size_t i = 0; app_at(i); i++) {
        printf("  %-26s %s\n", app_at(i)->name, app_at(i)->summary);
    }
}

static void list_faults(void)
{
    for (size_t i = VIT_SIM_FAULT_NONE + 1; vit_names_of_faults(i); i++) {
        printf("  %s\n", vit_names_of_faults(i));
    }
}

/* As Markdown, which reads well enough in a terminal, and is the manual's page as it stands. */
static void list_diagnostics(void)
{
    for (size_t i = 0; rule_set_at(i); i++) {
        const vit_rule_set *set = rule_set_at(i);
        printf("\n## %s\n\n| Id | Kind | Cause | Effect | Fix |\n|---|---|---|---|---|\n",
               set->title);
        for (const vit_rule *rule = set->rules; rule < set->rules + set->count; rule++) {
            printf("| `%s` | %s | %s | %s | %s |\n", rule->id,
                   severity_name(vit_rule_severity(rule)), rule->cause, rule->effect, rule->fix);
        }
    }
}

static const struct {
    const char *name;
    const char *heading; /* NULL for those that are listed only on request */
    void (*print)(void);
} lists[] = {
    {"targets", "Targets:", list_targets},   {"panels", "\nPanels:", list_panels},
    {"apps", "\nApps:", list_apps},          {"faults", NULL, list_faults},
    {"diagnostics", NULL, list_diagnostics},
};

static const char *list_name(size_t index)
{
    return index < VIT_COUNT(lists) ? lists[index].name : NULL;
}

exit_status list_main(int argc, char **argv)
{
    if (argc == 1) {
        for (size_t i = 0; lists[i].heading; i++) {
            puts(lists[i].heading);
            lists[i].print();
        }
        return EXIT_FINE;
    }
    char error[160] = "list takes one word at most";
    size_t index = 0;
    if (argc > 2 || !vit_names_find(list_name, "list", argv[1], &index, error, sizeof error)) {
        failure why;
        fail(&why, "%s", error);
        return failure_print(&why);
    }
    lists[index].print();
    return EXIT_FINE;
}

static void print_paragraph(const char *label, const char *text)
{
    enum { INDENT = 10, WIDTH = 79 };
    int column = printf("  %-*s", INDENT - 3, label);
    for (int length = 0; *text != '\0'; text += length + (text[length] == ' ')) {
        length = (int)strcspn(text, " ");
        if (column > INDENT && column + 1 + length > WIDTH) {
            column = printf("\n%*s", INDENT - 1, "") - 1;
        }
        column += printf(" %.*s", length, text);
    }
    putchar('\n');
}

static void explain_rule(size_t index)
{
    const vit_rule_set *set = rule_set_at(0);
    for (size_t i = 1; index >= set->count; set = rule_set_at(i++)) {
        index -= set->count;
    }
    const vit_rule *rule = &set->rules[index];
    const vit_sim_severity severity = vit_rule_severity(rule);
    printf("%s: a %s (%s)\n\n", rule->id, severity_name(severity), set->title);
    print_paragraph("Cause:", rule->cause);
    print_paragraph("Effect:", rule->effect);
    print_paragraph("Fix:", rule->fix);
    printf("\nIt %s --strict. To suppress it, give --silence %s.\n",
           severity == VIT_SIM_WARNING ? "fails" : "does not fail", rule->id);
}

exit_status explain_main(int argc, char **argv)
{
    char error[200] = "explain takes the id of one diagnostic, such as oled-charge-pump";
    char id[80] = "";
    size_t index = 0;
    if (argc == 2) {
        /* Messages show it in brackets. */
        const char *start = argv[1] + (argv[1][0] == '[');
        (void)snprintf(id, sizeof id, "%.*s", (int)strcspn(start, "]"), start);
    }
    if (argc != 2 || !vit_names_find(rule_id, "diagnostic", id, &index, error, sizeof error)) {
        failure why;
        fail(&why, "%s\n    vitrine list diagnostics shows them all.", error);
        return failure_print(&why);
    }
    explain_rule(index);
    return EXIT_FINE;
}
