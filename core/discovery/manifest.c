#include "discovery/manifest.h"

#include "base/fail.h"
#include "base/text.h"
#include "discovery/json.h"
#include "discovery/path.h"

#include <stdlib.h>
#include <string.h>

enum { MANIFEST_VERSION = 1, LONGEST_NAME = 64, ABSENT = INT32_MIN };

static const char *const api_names[] = {
    [LUM_API_NONE] = "none",
    [LUM_API_OPENGL] = "opengl",
    [LUM_API_VULKAN] = "vulkan",
};

static const char *const format_names[LUM_SHADER_FORMAT_COUNT] = {
    [LUM_SHADER_FORMAT_NONE] = "none",
    [LUM_SHADER_FORMAT_SPIRV] = "spirv",
    [LUM_SHADER_FORMAT_GLSL330] = "glsl330",
    [LUM_SHADER_FORMAT_GLSL450] = "glsl450",
};

const char *lum_api_name(lum_api api) {
    return (size_t)api < LUM_COUNT(api_names) ? api_names[api] : NULL;
}

const char *lum_shader_format_name(lum_shader_format format) {
    return (size_t)format < LUM_COUNT(format_names) ? format_names[format] : NULL;
}

lum_result lcore_abi_check(int64_t abi) {
    if (abi > LUM_ABI_VERSION) {
        return lcore_fail(LUM_ERROR_BACKEND,
                          "plugin ABI version %lld is too new: lum %s has up to version %d",
                          (long long)abi, lum_version(), LUM_ABI_VERSION);
    }
    if (abi < LCORE_ABI_OLDEST) {
        return lcore_fail(LUM_ERROR_BACKEND,
                          "plugin ABI version %lld is too old: lum %s needs at least version %d",
                          (long long)abi, lum_version(), LCORE_ABI_OLDEST);
    }
    return LUM_OK;
}

static lum_result missing(const char *key) {
    return lcore_fail(LUM_ERROR_CONFIG, "\"%s\" is missing", key);
}

static lum_result check_name(const char *name) {
    if (!name || !name[0]) {
        return missing("name");
    }
    size_t length = strlen(name);
    if (length > LONGEST_NAME) {
        return lcore_fail(LUM_ERROR_CONFIG, "\"name\" has %zu bytes; the limit is %d", length,
                          LONGEST_NAME);
    }
    if (strchr(name, ',') || name[0] == ' ' || name[length - 1] == ' ') {
        return lcore_fail(LUM_ERROR_CONFIG,
                          "\"name\" cannot have a comma, or a space at an end, as \"%s\" has",
                          name);
    }
    return LUM_OK;
}

static lum_result complete(lum_manifest *manifest) {
    LCORE_TRY(check_name(manifest->name));
    if (!lum_api_name(manifest->api) || !lum_shader_format_name(manifest->shader_format)) {
        return lcore_fail(LUM_ERROR_CONFIG, "\"api\" (%d) or \"shader_format\" (%d) is not known",
                          (int)manifest->api, (int)manifest->shader_format);
    }
    if (manifest->api != LUM_API_NONE && manifest->api_version == 0) {
        return missing("api_version");
    }
    if (manifest->api_version_min > manifest->api_version) {
        return lcore_fail(LUM_ERROR_CONFIG, "\"api_version_min\" is above \"api_version\"");
    }
    if (manifest->api_version_min == 0) {
        manifest->api_version_min = manifest->api_version;
    }
    if (!manifest->description) {
        manifest->description = "";
    }
    return LUM_OK;
}

lum_result lcore_manifest_of_linked(const lum_linked_backend *linked, lum_manifest *manifest) {
    *manifest = (lum_manifest){
        .name = linked->name,
        .description = linked->description,
        .priority = linked->priority,
        .abi = LUM_ABI_VERSION,
        .api = linked->api,
        .api_version = linked->api_version,
        .api_version_min = linked->api_version_min,
        .shader_format = linked->shader_format,
    };
    return complete(manifest);
}

lum_result lcore_manifest_copy_strings(lum_manifest *manifest, lcore_arena *arena) {
    const char **const texts[] = {&manifest->name, &manifest->description, &manifest->path,
                                  &manifest->library, &manifest->problem};
    for (size_t i = 0; i < LUM_COUNT(texts); i++) {
        if (*texts[i]) {
            *texts[i] = lcore_arena_strdup(arena, *texts[i]);
            if (!*texts[i]) {
                return lcore_failure();
            }
        }
    }
    return LUM_OK;
}

/* One or two digits. */
static bool read_digits(const char **text, uint32_t *number) {
    size_t length = strspn(*text, "0123456789");
    *number = (uint32_t)strtoul(*text, NULL, 10);
    *text += length;
    return length == 1 || length == 2;
}

static lum_result read_version(const lcore_json_value *object, const char *key, lcore_arena *arena,
                               uint32_t *version) {
    const char *text = NULL;
    LCORE_TRY(lcore_json_text_or_number(object, key, arena, &text));
    if (!text) {
        return LUM_OK;
    }
    uint32_t parts[3] = {0}; /* a patch level means nothing here */
    const char *next = text;
    bool is_valid = read_digits(&next, &parts[0]);
    for (size_t i = 1; i < LUM_COUNT(parts) && is_valid && *next == '.'; i++) {
        next++;
        is_valid = read_digits(&next, &parts[i]);
    }
    if (!is_valid || *next) {
        return lcore_fail(LUM_ERROR_CONFIG, "\"%s\" must be a version such as \"3.3\", not \"%s\"",
                          key, text);
    }
    *version = parts[0] * 100 + parts[1];
    return LUM_OK;
}

static lum_result read_api(const lcore_json_value *object, lcore_arena *arena,
                           lum_manifest *manifest) {
    const char *name = NULL;
    LCORE_TRY(lcore_json_text(object, "api", arena, &name));
    if (!name) {
        return missing("api");
    }
    size_t api = lcore_text_find(name, api_names, LUM_COUNT(api_names));
    if (api == LUM_COUNT(api_names)) {
        return lcore_fail(LUM_ERROR_CONFIG, "\"api\" must be opengl, vulkan or none, not \"%s\"",
                          name);
    }
    manifest->api = (lum_api)api;
    LCORE_TRY(read_version(object, "api_version", arena, &manifest->api_version));
    return read_version(object, "api_version_min", arena, &manifest->api_version_min);
}

static lum_result read_shader_format(const lcore_json_value *object, lcore_arena *arena,
                                     lum_manifest *manifest) {
    const char *name = format_names[LUM_SHADER_FORMAT_NONE];
    LCORE_TRY(lcore_json_text(object, "shader_format", arena, &name));
    size_t format = lcore_text_find(name, format_names, LUM_COUNT(format_names));
    if (format == LUM_COUNT(format_names)) {
        return lcore_fail(LUM_ERROR_CONFIG,
                          "\"shader_format\" must be spirv, glsl330, glsl450 or none, not \"%s\"",
                          name);
    }
    manifest->shader_format = (lum_shader_format)format;
    return LUM_OK;
}

static lum_result read_library(const lcore_json_value *object, lcore_arena *arena,
                               lum_manifest *manifest) {
    const char *library = NULL;
    LCORE_TRY(lcore_json_text(object, "library", arena, &library));
    if (!library) {
        return missing("library");
    }
    return lcore_path_beside(arena, manifest->path, library, &manifest->library);
}

static lum_result read_versions(const lcore_json_value *object, lum_manifest *manifest) {
    int32_t version = ABSENT;
    LCORE_TRY(lcore_json_integer(object, "manifest_version", &version));
    if (version == ABSENT) {
        return missing("manifest_version");
    }
    if (version != MANIFEST_VERSION) {
        return lcore_fail(LUM_ERROR_CONFIG, "\"manifest_version\" is %d; lum %s reads version %d",
                          (int)version, lum_version(), MANIFEST_VERSION);
    }
    int32_t abi = ABSENT;
    LCORE_TRY(lcore_json_integer(object, "abi", &abi));
    if (abi == ABSENT) {
        return missing("abi");
    }
    manifest->abi = abi < 0 ? 0 : (uint32_t)abi;
    return lcore_abi_check(abi);
}

/* The name comes first, so that whoever asks for a broken backend is told what is wrong with it.
 * The versions come next, as they decide what the rest means. */
static lum_result read_keys(const lcore_json_value *object, lcore_arena *arena,
                            lum_manifest *manifest) {
    LCORE_TRY(lcore_json_text(object, "name", arena, &manifest->name));
    LCORE_TRY(read_versions(object, manifest));
    LCORE_TRY(lcore_json_prose(object, "description", arena, &manifest->description));
    LCORE_TRY(lcore_json_integer(object, "priority", &manifest->priority));
    LCORE_TRY(read_library(object, arena, manifest));
    LCORE_TRY(read_api(object, arena, manifest));
    LCORE_TRY(read_shader_format(object, arena, manifest));
    return complete(manifest);
}

lum_result lcore_manifest_parse(const char *path, const void *bytes, size_t size,
                                lcore_arena *arena, lum_manifest *manifest) {
    *manifest = (lum_manifest){.path = path, .description = ""};
    lcore_json_document document;
    LCORE_TRY(lcore_json_parse(path, bytes, size, &document));
    lum_result result = read_keys(&document.object, arena, manifest);
    lcore_json_free(&document);
    return lcore_explain(result, "%s", path);
}
