#include "testing/cinema/asset_map.h"

#include "core/base/ascii.h"

#include <string.h>

#define ID_SCHEME "urn:uuid:"

/* Returns the Id's hash (FNV-1a). */
static uint32_t normalise_id(const char *id, char normal[ASSET_ID_SIZE])
{
    const size_t scheme = strlen(ID_SCHEME);
    uint32_t hash = 2166136261U;
    id += strlen(id) >= scheme && vivid_text_is(id, scheme, ID_SCHEME) ? scheme : 0;
    for (; *id; id++, normal++) {
        *normal = (char)(*id >= 'A' && *id <= 'Z' ? *id - 'A' + 'a' : *id);
        hash = (hash ^ (uint8_t)*normal) * 16777619U;
    }
    *normal = '\0';
    return hash;
}

asset *vivid_asset_map_entry(asset_map *map, const char *id, xml_scanner *xml)
{
    char normal[ASSET_ID_SIZE];
    if (strlen(id) >= ASSET_ID_SIZE) {
        vivid_xml_fail(xml, VIVID_ERROR_LIMIT, "dci.limit", "an Id is above the limit of %d bytes",
                       ASSET_ID_SIZE - 1);
        return NULL;
    }
    asset **bucket = &map->buckets[normalise_id(id, normal) % ASSET_BUCKETS];
    for (asset *a = *bucket; a; a = a->next) {
        if (strcmp(a->id, normal) == 0) {
            return a;
        }
    }
    if (map->count == map->capacity) {
        vivid_xml_fail(xml, VIVID_ERROR_LIMIT, "dci.limit",
                       "the package is above the limit of %zu assets", map->capacity);
        return NULL;
    }
    asset *added = &map->assets[map->count++];
    *added = (asset){.next = *bucket};
    memcpy(added->id, normal, strlen(normal));
    *bucket = added;
    return added;
}

static void read_path(xml_scanner *xml, char path[XML_TEXT_SIZE])
{
    const char *text = xml_content(xml);
    if (*path) {
        vivid_xml_fail(xml, VIVID_ERROR_UNSUPPORTED, "dci.chunks",
                       "an asset in several chunks is not supported");
    } else if (xml->text.is_cut) {
        vivid_xml_fail(xml, VIVID_ERROR_LIMIT, "dci.limit", "a Path is above the limit of %d bytes",
                       XML_TEXT_SIZE - 1);
    } else if (*text && vivid_dci_judge_asset_path(text) != VIVID_VERDICT_PASS) {
        vivid_xml_fail(xml, VIVID_ERROR_MALFORMED, "dci.path",
                       "the asset path '%.200s' is refused: it leaves the package folder, or could",
                       text);
    }
    vivid_format(path, XML_TEXT_SIZE, "%s", text);
}

static void add_asset(asset_map *map, const char *id, const char *path, xml_scanner *xml)
{
    if (!*id || !*path) {
        vivid_xml_fail(xml, VIVID_ERROR_MALFORMED, "dci.asset_map", "an Asset has no %s",
                       *id ? "Path" : "Id");
        return;
    }
    asset *a = vivid_asset_map_entry(map, id, xml);
    if (a && *a->path && strcmp(a->path, path) != 0) {
        vivid_xml_fail(xml, VIVID_ERROR_MALFORMED, "dci.asset_map", "two files have the Id %s", id);
    } else if (a) {
        vivid_format(a->path, sizeof a->path, "%s", path);
    }
}

vivid_status vivid_asset_map_read(asset_map *map, xml_scanner *xml)
{
    char id[XML_TEXT_SIZE] = "";
    char path[XML_TEXT_SIZE] = "";
    while (vivid_xml_next(xml)) {
        if (!xml->is_end) {
            continue;
        }
        if (vivid_xml_is_at(xml, "AssetList/Asset/Id")) {
            vivid_format(id, sizeof id, "%s", xml_content(xml));
        } else if (vivid_xml_is_at(xml, "AssetList/Asset/ChunkList/Chunk/Path")) {
            read_path(xml, path);
        } else if (vivid_xml_is_at(xml, "AssetList/Asset")) {
            add_asset(map, id, path, xml);
            *id = *path = '\0';
        }
    }
    return xml->status;
}
