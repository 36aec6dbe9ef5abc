/* An asset map's Path, which is a relative URL. */
#ifndef VIVID_CINEMA_ASSET_PATH_H
#define VIVID_CINEMA_ASSET_PATH_H

#include "core/base/common.h"

/* Copies a path that passes vivid_dci_judge_asset_path, with '/' for '\' and, if asked, with its
 * escapes decoded. The copy is never longer. */
void vivid_asset_path_copy(const char *path, bool decodes, char *copy);

#endif
