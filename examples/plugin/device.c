/* Starting and stopping, and the table that names the groups which this backend has. */
#include "cpu.h"

void *cpu_allocate(const lum_host *host, uint64_t size) {
    void *memory = size <= PTRDIFF_MAX ? host->reallocate(NULL, (size_t)size) : NULL;
    if (!memory) {
        host->fail(host, LUM_ERROR_OUT_OF_MEMORY, "out of memory for %llu bytes",
                   (unsigned long long)size);
    }
    return memory;
}

void cpu_free(const lum_host *host, void *memory) {
    host->reallocate(memory, 0);
}

/* Core holds applications to these. Those left at zero are for groups that this backend lacks. All
 * of them are in the first release of lum; for a later field, look at `limits_size` first. */
static void describe_limits(lum_limits *limits) {
    limits->texture_size = CPU_MAX_SIZE;
    limits->texture_size_3d = 2048;
    limits->texture_size_cube = CPU_MAX_SIZE;
    limits->texture_layers = 2048;
    limits->framebuffer_size = CPU_MAX_SIZE;
    limits->color_slots = LUM_MAX_COLOR_SLOTS;
    limits->sample_counts = 1;
    limits->anisotropy = 1;
    limits->texture_bytes = INT32_MAX;
}

static lum_result create(const lum_backend_start *start, lum_backend_caps *caps,
                         lum_device **device) {
    *device = cpu_allocate(start->host, sizeof **device);
    if (!*device) {
        return LUM_ERROR_OUT_OF_MEMORY;
    }
    (*device)->host = start->host;
    caps->vendor = "lum";
    caps->device = "CPU memory";
    caps->version = "1.0";
    caps->shading_language = "none";
    caps->uniform_alignment = 16;
    describe_limits(caps->limits);
    return LUM_OK;
}

static void destroy(lum_device *device) {
    cpu_free(device->host, device);
}

/* Each table starts with its size, so a later lum knows which functions it may read. */
const lum_backend_device cpu_device = {
    .size = sizeof cpu_device,
    .create = create,
    .destroy = destroy,
};

const lum_plugin *cpu_negotiate(uint32_t oldest, uint32_t newest) {
    static const lum_plugin plugin = {
        .size = sizeof plugin,
        .abi = LUM_ABI_VERSION,
        .device = &cpu_device,
        .textures = &cpu_textures,
        .framebuffers = &cpu_framebuffers,
    };
    /* With one version there is nothing to choose. If core lacks it, core says so. */
    (void)oldest;
    (void)newest;
    return &plugin;
}
