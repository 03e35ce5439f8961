#include "discovery/manifest.h"

#include "require.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    lcore_arena arena = {0};
    lum_manifest manifest;
    if (is_accepted(lcore_manifest_parse(FUZZ_PATH, bytes, size, &arena, &manifest))) {
        require(manifest.name[0] && !strchr(manifest.name, ','));
        require(!strchr(manifest.description, '\n') && manifest.library[0] == '/');
        require(manifest.abi == LUM_ABI_VERSION);
        require(manifest.api_version_min <= manifest.api_version);
        require(lum_api_name(manifest.api) && lum_shader_format_name(manifest.shader_format));
    }
    lcore_arena_free(&arena);
    return 0;
}
