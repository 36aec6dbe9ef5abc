/* The four test standards, and the metadata of their Annex A. */
#ifndef VIVID_STANDARDS_H
#define VIVID_STANDARDS_H

#include <vivid/metadata.h>

#ifdef __cplusplus
extern "C" {
#endif

enum {
    VIVID_STANDARD_DISPLAY = 1,   /* T/UWA 005.3-1 */
    VIVID_STANDARD_MOBILE = 2,    /* T/UWA 005.3-2 */
    VIVID_STANDARD_PROJECTOR = 3, /* T/UWA 005.3-7 */
    VIVID_STANDARD_DCI = 4        /* DCI High Dynamic Range D-Cinema Addendum 1.2.1 */
};

/* "display", "mobile", "projector" or "dci"; NULL if unknown. */
VIVID_API const char *vivid_standard_name(uint32_t standard);

/* The document's designation, such as "T/UWA 005.3-1 (displays)"; NULL if unknown. */
VIVID_API const char *vivid_standard_title(uint32_t standard);

/* Finds a standard by its name or part ("3-1", "3-2", "3-7"), in any letter case.
 * VIVID_ERROR_NOT_FOUND if there is none. */
VIVID_API vivid_status vivid_standard_find(const char *name, uint32_t *standard);

/* Scenes 1 to 3 (A.1) test statistics mode, and 4 to 6 (A.2) curve mode. */
enum {
    VIVID_SCENE_1 = 1,
    VIVID_SCENE_2 = 2,
    VIVID_SCENE_3 = 3,
    VIVID_SCENE_4 = 4,
    VIVID_SCENE_5 = 5,
    VIVID_SCENE_6 = 6,
    VIVID_SCENE_DIRECT = 7, /* A.3: meant to pass light through, up to the peak */
    VIVID_SCENE_SYNC_1 = 8, /* A.4: for the two synchronisation images */
    VIVID_SCENE_SYNC_2 = 9
};

/* "scene1" to "scene6", "direct", "sync1" or "sync2"; NULL if unknown. */
VIVID_API const char *vivid_scene_name(uint32_t scene);

/* Finds a scene by that name, or by "1" to "6". VIVID_ERROR_NOT_FOUND if there is none. */
VIVID_API vivid_status vivid_scene_find(const char *name, uint32_t *scene);

/* A scene's metadata. Part 3-2 has its own scenes 4 to 6; the addendum has none at all, and is
 * VIVID_ERROR_ARGUMENT. Every scene is mastered at VIVID_DEFAULT_MASTERING_NITS. */
VIVID_API vivid_status vivid_scene_metadata(uint32_t standard, uint32_t scene,
                                            vivid_metadata *metadata);

/* Which scene this metadata is. The standard is VIVID_STANDARD_DISPLAY, unless only Part 3-2 has
 * the scene. VIVID_ERROR_NOT_FOUND if it is none of them. */
VIVID_API vivid_status vivid_scene_identify(const vivid_metadata *metadata, uint32_t *standard,
                                            uint32_t *scene);

#ifdef __cplusplus
}
#endif
#endif
