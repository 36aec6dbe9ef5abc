/* The names of the standards and of their scenes. */
#include "core/base/ascii.h"
#include "core/base/memory.h"

#include <vivid/standards.h>

typedef struct names {
    const char *name, *alias, *title;
} names;

/* Both lists count from 1. */
static const names known_standards[] = {
    {"display", "3-1", "T/UWA 005.3-1 (displays)"},
    {"mobile", "3-2", "T/UWA 005.3-2 (mobile displays)"},
    {"projector", "3-7", "T/UWA 005.3-7 (projectors)"},
    {"dci", NULL, "DCI HDR Addendum 1.2.1"},
};

static const names known_scenes[] = {
    {"scene1", "1", NULL},  {"scene2", "2", NULL}, {"scene3", "3", NULL},
    {"scene4", "4", NULL},  {"scene5", "5", NULL}, {"scene6", "6", NULL},
    {"direct", NULL, NULL}, {"sync1", NULL, NULL}, {"sync2", NULL, NULL},
};

static names names_of(const names *list, size_t count, uint32_t number)
{
    return number >= 1 && number <= count ? list[number - 1] : (names){NULL, NULL, NULL};
}

static vivid_status find_number(const names *list, size_t count, const char *name, uint32_t *number)
{
    const size_t length = text_length(name);
    for (size_t i = 0; i < count; i++) {
        if (vivid_text_is(name, length, list[i].name) ||
            (list[i].alias && vivid_text_is(name, length, list[i].alias))) {
            *number = (uint32_t)i + 1;
            return VIVID_OK;
        }
    }
    return VIVID_ERROR_NOT_FOUND;
}

const char *vivid_standard_name(uint32_t standard)
{
    return names_of(known_standards, COUNT_OF(known_standards), standard).name;
}

const char *vivid_standard_title(uint32_t standard)
{
    return names_of(known_standards, COUNT_OF(known_standards), standard).title;
}

vivid_status vivid_standard_find(const char *name, uint32_t *standard)
{
    return find_number(known_standards, COUNT_OF(known_standards), name, standard);
}

const char *vivid_scene_name(uint32_t scene)
{
    return names_of(known_scenes, COUNT_OF(known_scenes), scene).name;
}

vivid_status vivid_scene_find(const char *name, uint32_t *scene)
{
    return find_number(known_scenes, COUNT_OF(known_scenes), name, scene);
}
