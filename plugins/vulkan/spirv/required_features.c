/* Comparing what a stage's SPIR-V uses with the features that the device has. Core has already
 * refused what a LUM_FEATURE_ bit stands for; Vulkan's features are finer than those. */
#include "device.h"
#include "spirv/module.h"

static lum_result need(lum_device *device, bool present, const char *construct,
                       const char *feature) {
    if (present) {
        return LUM_OK;
    }
    return LVK_FAIL(device, LUM_ERROR_UNSUPPORTED, "%s needs the Vulkan feature %s, which %s lacks",
                    construct, feature, device->adapter.properties.deviceName);
}

#define NEED(name, construct) need(device, device->adapter.features.name, construct, #name)
#define NEED_PORTABLE(name, construct)                                                             \
    need(device, device->adapter.portability.name, construct, #name)

static lum_result check_capability(lum_device *device, uint32_t capability) {
    switch (capability) {
    case CAPABILITY_MATRIX:
    case CAPABILITY_SHADER:
    case CAPABILITY_SAMPLED_1D:
    case CAPABILITY_IMAGE_1D:
    case CAPABILITY_STORAGE_IMAGE_EXTENDED_FORMATS: /* each format is checked by itself */
    case CAPABILITY_IMAGE_QUERY:
    case CAPABILITY_DERIVATIVE_CONTROL:
        return LUM_OK;
    case CAPABILITY_GEOMETRY:
        return NEED(geometryShader, "a geometry stage");
    case CAPABILITY_TESSELLATION:
        return NEED(tessellationShader, "a tessellation stage");
    case CAPABILITY_FLOAT_64:
        return NEED(shaderFloat64, "double precision");
    case CAPABILITY_TESSELLATION_POINT_SIZE:
    case CAPABILITY_GEOMETRY_POINT_SIZE:
        return NEED(shaderTessellationAndGeometryPointSize,
                    "a geometry or tessellation stage that makes points");
    case CAPABILITY_IMAGE_GATHER_EXTENDED:
        return NEED(shaderImageGatherExtended,
                    "textureGatherOffsets(), or a gather whose offset is not constant,");
    case CAPABILITY_UNIFORM_BUFFER_ARRAY_DYNAMIC_INDEXING:
        return NEED(shaderUniformBufferArrayDynamicIndexing,
                    "a variable index into an array of uniform blocks");
    case CAPABILITY_SAMPLED_IMAGE_ARRAY_DYNAMIC_INDEXING:
        return NEED(shaderSampledImageArrayDynamicIndexing,
                    "a variable index into an array of samplers");
    case CAPABILITY_STORAGE_BUFFER_ARRAY_DYNAMIC_INDEXING:
        return NEED(shaderStorageBufferArrayDynamicIndexing,
                    "a variable index into an array of storage blocks");
    case CAPABILITY_STORAGE_IMAGE_ARRAY_DYNAMIC_INDEXING:
        return NEED(shaderStorageImageArrayDynamicIndexing,
                    "a variable index into an array of images");
    case CAPABILITY_CLIP_DISTANCE:
        return NEED(shaderClipDistance, "gl_ClipDistance");
    case CAPABILITY_CULL_DISTANCE:
        return NEED(shaderCullDistance, "gl_CullDistance");
    case CAPABILITY_SAMPLE_RATE_SHADING:
        return NEED(sampleRateShading, "shading each sample");
    case CAPABILITY_INTERPOLATION_FUNCTION:
        LVK_TRY(NEED(sampleRateShading, "interpolateAt...()"));
        return NEED_PORTABLE(shaderSampleRateInterpolationFunctions, "interpolateAt...()");
    case CAPABILITY_STORAGE_IMAGE_READ_WITHOUT_FORMAT:
        return NEED(shaderStorageImageReadWithoutFormat,
                    "reading an image with no format qualifier");
    case CAPABILITY_STORAGE_IMAGE_WRITE_WITHOUT_FORMAT:
        return NEED(shaderStorageImageWriteWithoutFormat,
                    "writing an image with no format qualifier");
    case CAPABILITY_DRAW_PARAMETERS:
        return need(device, device->adapter.draw_parameters, "a draw parameter",
                    "shaderDrawParameters");
    default:
        return LVK_FAIL(
            device, LUM_ERROR_UNSUPPORTED,
            "the program needs SPIR-V capability %u, which this backend does not enable",
            capability);
    }
}

/* glslang does not declare the capabilities for variable indices into arrays of descriptors. */
static lum_result check_access_chain(lum_device *device, const lvk_spirv *module,
                                     const uint32_t *chain) {
    if (spirv_length(chain) < 5 || spirv_op(module->definitions[chain[3]]) != OP_VARIABLE ||
        spirv_op(module->definitions[chain[4]]) == OP_CONSTANT) {
        return LUM_OK;
    }
    const uint32_t *pointer = lvk_spirv_type_of(module, chain[3]);
    const uint32_t *array = module->definitions[pointer[3]];
    if (spirv_op(array) != OP_TYPE_ARRAY) {
        return LUM_OK;
    }
    switch (pointer[2]) {
    case STORAGE_UNIFORM:
        return check_capability(device, CAPABILITY_UNIFORM_BUFFER_ARRAY_DYNAMIC_INDEXING);
    case STORAGE_STORAGE_BUFFER:
        return check_capability(device, CAPABILITY_STORAGE_BUFFER_ARRAY_DYNAMIC_INDEXING);
    case STORAGE_UNIFORM_CONSTANT:
        return check_capability(device, spirv_op(module->definitions[array[2]]) == OP_TYPE_IMAGE
                                            ? CAPABILITY_STORAGE_IMAGE_ARRAY_DYNAMIC_INDEXING
                                            : CAPABILITY_SAMPLED_IMAGE_ARRAY_DYNAMIC_INDEXING);
    default:
        return LUM_OK;
    }
}

static lum_result check_instruction(lum_device *device, const lvk_spirv *module,
                                    const uint32_t *at) {
    uint32_t op = spirv_op(at);
    if (op == OP_CAPABILITY) {
        return check_capability(device, at[1]);
    }
    if (op == OP_ACCESS_CHAIN) {
        return check_access_chain(device, module, at);
    }
    if (op == OP_EXECUTION_MODE && at[2] == EXECUTION_MODE_ISOLINES) {
        return NEED_PORTABLE(tessellationIsolines, "'isolines'");
    }
    if (op == OP_EXECUTION_MODE && at[2] == EXECUTION_MODE_POINT_MODE) {
        return NEED_PORTABLE(tessellationPointMode, "'point_mode'");
    }
    if (op == OP_ATOMIC_EXCHANGE && spirv_op(module->definitions[at[1]]) == OP_TYPE_FLOAT) {
        return need(device, device->adapter.float_image_atomics, "imageAtomicExchange() of floats",
                    "shaderImageFloat32Atomics");
    }
    return LUM_OK;
}

lum_result lvk_spirv_check_features(lum_device *device, const lvk_spirv *module) {
    LVK_SPIRV_EACH(at, module) {
        LVK_TRY(check_instruction(device, module, at));
    }
    return LUM_OK;
}
