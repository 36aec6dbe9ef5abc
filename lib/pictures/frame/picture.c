/* Picture formats. */
#include "core/base/finding.h"
#include "core/base/sized.h"
#include "pictures/frame/layout.h"

typedef struct format_shape {
    uint8_t plane_of[3];
    uint8_t x_shift, y_shift; /* of the second and third components */
    bool is_ycbcr;
} format_shape;

static const format_shape shapes[] = {
    [VIVID_PIXELS_YCBCR_420] = {{0, 1, 2}, 1, 1, true},
    [VIVID_PIXELS_YCBCR_422] = {{0, 1, 2}, 1, 0, true},
    [VIVID_PIXELS_YCBCR_444] = {{0, 1, 2}, 0, 0, true},
    [VIVID_PIXELS_P010] = {{0, 1, 1}, 1, 1, true},
    [VIVID_PIXELS_RGB] = {{0, 0, 0}, 0, 0, false},
    [VIVID_PIXELS_RGB_PLANAR] = {{0, 1, 2}, 0, 0, false},
};

void vivid_picture_init(vivid_picture *picture, size_t size, uint32_t format, uint32_t bits,
                        uint32_t width, uint32_t height)
{
    const bool is_ycbcr = format < COUNT_OF(shapes) && shapes[format].is_ycbcr;
    const vivid_picture defaults = {
        .format = format,
        .bits = bits,
        .range = is_ycbcr ? VIVID_RANGE_NARROW : VIVID_RANGE_FULL,
        .width = width,
        .height = height,
    };
    vivid_sized_init(picture, size, &defaults, sizeof defaults);
}

static size_t sample_bytes(const vivid_picture *p)
{
    return (p->bits + 7) / 8;
}

/* How many of the first `count` components lie in a plane. */
static size_t components_in(const vivid_picture *p, size_t plane, size_t count)
{
    size_t found = 0;
    for (size_t i = 0; i < count; i++) {
        found += shapes[p->format].plane_of[i] == plane;
    }
    return found;
}

/* 0 for a plane that the format lacks. */
static int64_t row_bytes(const vivid_picture *p, size_t plane)
{
    const size_t samples = samples_across(p->width, plane > 0 ? shapes[p->format].x_shift : 0);
    return (int64_t)(samples * components_in(p, plane, 3) * sample_bytes(p));
}

static int64_t plane_rows(const vivid_picture *p, size_t plane)
{
    return (int64_t)samples_across(p->height, plane > 0 ? shapes[p->format].y_shift : 0);
}

static vivid_status refuse(const vivid_listener *listener, const char *field, const char *message)
{
    vivid_notify_field(listener, VIVID_SEVERITY_ERROR, "picture.invalid", field, message);
    return VIVID_ERROR_ARGUMENT;
}

static bool has_usable_bits(const vivid_picture *p)
{
    if (p->bits == VIVID_FLOAT_BITS) {
        return !shapes[p->format].is_ycbcr;
    }
    return p->bits >= (p->format == VIVID_PIXELS_P010 ? 9U : 8U) && p->bits <= 16;
}

static vivid_status check_description(const vivid_picture *p, const vivid_listener *listener)
{
    if (p->format == 0 || p->format >= COUNT_OF(shapes)) {
        return refuse(listener, "format", "the format is unknown");
    }
    if (!has_usable_bits(p)) {
        return refuse(listener, "bits", "the format has no samples of that many bits");
    }
    if (p->range != VIVID_RANGE_FULL &&
        (p->range != VIVID_RANGE_NARROW || p->bits == VIVID_FLOAT_BITS)) {
        return refuse(listener, "range", "the range must be narrow or full, and full for floats");
    }
    if (p->width == 0 || p->width > VIVID_PICTURE_MAX_SIDE) {
        return refuse(listener, "width", "the width must be 1 to 65536");
    }
    if (p->height == 0 || p->height > VIVID_PICTURE_MAX_SIDE) {
        return refuse(listener, "height", "the height must be 1 to 65536");
    }
    return VIVID_OK;
}

static vivid_status load_description(const vivid_picture *theirs, const vivid_listener *listener,
                                     vivid_picture *ours)
{
    *ours = (vivid_picture){.size = sizeof *ours};
    const vivid_status status = vivid_sized_load(ours, theirs, SIZE_THROUGH(vivid_picture, planes));
    if (status == VIVID_ERROR_ARGUMENT) {
        return refuse(listener, "size", "the struct was not set up by vivid_picture_init");
    }
    if (status != VIVID_OK || ours->reserved != 0) {
        return VIVID_ERROR_VERSION;
    }
    return check_description(ours, listener);
}

static vivid_status check_planes(const vivid_picture *p, const vivid_listener *listener)
{
    for (size_t plane = 0; plane < 3 && row_bytes(p, plane) > 0; plane++) {
        const int64_t stride = p->strides[plane];
        const int64_t longest = PTRDIFF_MAX / plane_rows(p, plane);
        if (p->planes[plane] == NULL) {
            return refuse(listener, "planes", "a plane of the format is missing");
        }
        if (stride < row_bytes(p, plane) && stride > -row_bytes(p, plane)) {
            return refuse(listener, "strides", "a stride is shorter than a row; it counts bytes");
        }
        if (stride > longest || stride < -longest) {
            return refuse(listener, "strides", "a stride makes its plane larger than memory");
        }
    }
    return VIVID_OK;
}

static component component_of(const vivid_picture *p, size_t index)
{
    const format_shape *shape = &shapes[p->format];
    const size_t plane = shape->plane_of[index];
    return (component){
        .first = (uint8_t *)p->planes[plane] + components_in(p, plane, index) * sample_bytes(p),
        .stride = (ptrdiff_t)p->strides[plane],
        .step = components_in(p, plane, 3) * sample_bytes(p),
        .x_shift = index > 0 ? shape->x_shift : 0,
        .y_shift = index > 0 ? shape->y_shift : 0,
    };
}

vivid_status vivid_picture_load(const vivid_picture *theirs, const vivid_listener *listener,
                                picture_layout *layout)
{
    vivid_picture p;
    vivid_status status = load_description(theirs, listener, &p);
    if (status == VIVID_OK) {
        status = check_planes(&p, listener);
    }
    if (status == VIVID_OK) {
        *layout = (picture_layout){
            .picture = p,
            .components = {component_of(&p, 0), component_of(&p, 1), component_of(&p, 2)},
            .sample_bytes = sample_bytes(&p),
            .unused_low_bits = p.format == VIVID_PIXELS_P010 ? 16 - p.bits : 0,
            .is_ycbcr = shapes[p.format].is_ycbcr,
        };
    }
    return status;
}

vivid_status vivid_picture_validate(const vivid_picture *picture, const vivid_listener *listener)
{
    picture_layout layout;
    return vivid_picture_load(picture, listener, &layout);
}

size_t vivid_picture_bytes(const vivid_picture *picture)
{
    vivid_picture p;
    if (load_description(picture, NULL, &p) != VIVID_OK) {
        return 0;
    }
    int64_t total = 0;
    for (size_t plane = 0; plane < 3; plane++) {
        total += row_bytes(&p, plane) * plane_rows(&p, plane);
    }
    return (int64_t)(size_t)total == total ? (size_t)total : 0;
}

vivid_status vivid_picture_attach(vivid_picture *picture, void *memory, size_t size)
{
    const size_t needed = vivid_picture_bytes(picture);
    if (needed == 0 || size < needed) {
        return needed == 0 ? VIVID_ERROR_ARGUMENT : VIVID_ERROR_SPACE;
    }
    uint8_t *next = memory;
    for (size_t plane = 0; plane < 3; plane++) {
        picture->strides[plane] = row_bytes(picture, plane);
        picture->planes[plane] = picture->strides[plane] > 0 ? next : NULL;
        next += (size_t)(picture->strides[plane] * plane_rows(picture, plane));
    }
    return VIVID_OK;
}
