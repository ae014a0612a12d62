// Takes the place of app.c.
#include <cmath>
#include <cstdio>
#include <memory>
#include <vector>
#include <vitrine/vitrine.h>

namespace
{

struct shape {
    virtual ~shape() = default;
    virtual void draw(vit_display *display) const = 0;
};

struct disc : shape {
    int x, radius;
    disc(int centre, double area) : x(centre), radius(static_cast<int>(std::sqrt(area / M_PI)))
    {
        std::printf("disc %d\n", radius);
    }
    void draw(vit_display *display) const override
    {
        vit_fill_circle(display, x, 30, radius);
    }
};

const disc first(20, 400);

void scene(vit_display *display, void *context)
{
    static const disc second(50, 200);
    first.draw(display);
    second.draw(display);
    for (const auto &each : *static_cast<std::vector<std::unique_ptr<shape>> *>(context)) {
        each->draw(display);
    }
}

} // namespace

vit_status vit_app(const vit_board *board)
{
    std::vector<std::unique_ptr<shape>> shapes;
    for (int i = 1; i <= 3; i++) {
        shapes.push_back(std::make_unique<disc>(55 + 18 * i, 40.0 * i));
    }
    const vit_status status = vit_render(board->display, scene, &shapes);
    std::puts("done");
    return status;
}
