#include "translate/functions.hpp"

#include "translate/tree.hpp"

#include <algorithm>

namespace lum {
namespace {

using namespace glslang;

constexpr const char *shader5 = "GL_ARB_gpu_shader5";
constexpr const char *packing = "GL_ARB_shading_language_packing";
constexpr const char *doubles = "GL_ARB_gpu_shader_fp64";
constexpr const char *derivatives = "GL_ARB_derivative_control";
constexpr const char *newer = "";

constexpr BuiltInFunction functions[] = {
    {EOpRadians, "radians"},
    {EOpDegrees, "degrees"},
    {EOpSin, "sin"},
    {EOpCos, "cos"},
    {EOpTan, "tan"},
    {EOpAsin, "asin"},
    {EOpAcos, "acos"},
    {EOpAtan, "atan"},
    {EOpSinh, "sinh"},
    {EOpCosh, "cosh"},
    {EOpTanh, "tanh"},
    {EOpAsinh, "asinh"},
    {EOpAcosh, "acosh"},
    {EOpAtanh, "atanh"},
    {EOpPow, "pow"},
    {EOpExp, "exp"},
    {EOpLog, "log"},
    {EOpExp2, "exp2"},
    {EOpLog2, "log2"},
    {EOpSqrt, "sqrt"},
    {EOpInverseSqrt, "inversesqrt"},
    {EOpAbs, "abs"},
    {EOpSign, "sign"},
    {EOpFloor, "floor"},
    {EOpTrunc, "trunc"},
    {EOpRound, "round"},
    {EOpRoundEven, "roundEven"},
    {EOpCeil, "ceil"},
    {EOpFract, "fract"},
    {EOpMod, "mod"},
    {EOpModf, "modf"},
    {EOpMin, "min"},
    {EOpMax, "max"},
    {EOpClamp, "clamp"},
    {EOpMix, "mix"},
    {EOpStep, "step"},
    {EOpSmoothStep, "smoothstep"},
    {EOpIsNan, "isnan"},
    {EOpIsInf, "isinf"},
    {EOpFloatBitsToInt, "floatBitsToInt"},
    {EOpFloatBitsToUint, "floatBitsToUint"},
    {EOpIntBitsToFloat, "intBitsToFloat"},
    {EOpUintBitsToFloat, "uintBitsToFloat"},
    {EOpLength, "length"},
    {EOpDistance, "distance"},
    {EOpDot, "dot"},
    {EOpCross, "cross"},
    {EOpNormalize, "normalize"},
    {EOpFaceForward, "faceforward"},
    {EOpReflect, "reflect"},
    {EOpRefract, "refract"},
    {EOpMul, "matrixCompMult"},
    {EOpOuterProduct, "outerProduct"},
    {EOpDeterminant, "determinant"},
    {EOpMatrixInverse, "inverse"},
    {EOpTranspose, "transpose"},
    {EOpLessThan, "lessThan"},
    {EOpLessThanEqual, "lessThanEqual"},
    {EOpGreaterThan, "greaterThan"},
    {EOpGreaterThanEqual, "greaterThanEqual"},
    {EOpVectorEqual, "equal"},
    {EOpVectorNotEqual, "notEqual"},
    {EOpAny, "any"},
    {EOpAll, "all"},
    {EOpVectorLogicalNot, "not"},
    {EOpDPdx, "dFdx"},
    {EOpDPdy, "dFdy"},
    {EOpFwidth, "fwidth"},
    {EOpEmitVertex, "EmitVertex"},
    {EOpEndPrimitive, "EndPrimitive"},
    {EOpTextureQuerySize, "textureSize"},
    {EOpTexture, "texture"},
    {EOpTextureProj, "textureProj"},
    {EOpTextureLod, "textureLod"},
    {EOpTextureOffset, "textureOffset"},
    {EOpTextureFetch, "texelFetch"},
    {EOpTextureFetchOffset, "texelFetchOffset"},
    {EOpTextureProjOffset, "textureProjOffset"},
    {EOpTextureLodOffset, "textureLodOffset"},
    {EOpTextureProjLod, "textureProjLod"},
    {EOpTextureProjLodOffset, "textureProjLodOffset"},
    {EOpTextureGrad, "textureGrad"},
    {EOpTextureGradOffset, "textureGradOffset"},
    {EOpTextureProjGrad, "textureProjGrad"},
    {EOpTextureProjGradOffset, "textureProjGradOffset"},
    {EOpFma, "fma", shader5},
    {EOpFrexp, "frexp", shader5},
    {EOpLdexp, "ldexp", shader5},
    {EOpAddCarry, "uaddCarry", shader5},
    {EOpSubBorrow, "usubBorrow", shader5},
    {EOpUMulExtended, "umulExtended", shader5},
    {EOpIMulExtended, "imulExtended", shader5},
    {EOpBitfieldExtract, "bitfieldExtract", shader5},
    {EOpBitfieldInsert, "bitfieldInsert", shader5},
    {EOpBitFieldReverse, "bitfieldReverse", shader5},
    {EOpBitCount, "bitCount", shader5},
    {EOpFindLSB, "findLSB", shader5},
    {EOpFindMSB, "findMSB", shader5},
    {EOpInterpolateAtCentroid, "interpolateAtCentroid", shader5},
    {EOpInterpolateAtSample, "interpolateAtSample", shader5},
    {EOpInterpolateAtOffset, "interpolateAtOffset", shader5},
    {EOpTextureGather, "textureGather", shader5},
    {EOpTextureGatherOffset, "textureGatherOffset", shader5},
    {EOpTextureGatherOffsets, "textureGatherOffsets", shader5},
    {EOpPackSnorm2x16, "packSnorm2x16", packing},
    {EOpPackUnorm2x16, "packUnorm2x16", packing},
    {EOpPackSnorm4x8, "packSnorm4x8", packing},
    {EOpPackUnorm4x8, "packUnorm4x8", packing},
    {EOpPackHalf2x16, "packHalf2x16", packing},
    {EOpUnpackSnorm2x16, "unpackSnorm2x16", packing},
    {EOpUnpackUnorm2x16, "unpackUnorm2x16", packing},
    {EOpUnpackSnorm4x8, "unpackSnorm4x8", packing},
    {EOpUnpackUnorm4x8, "unpackUnorm4x8", packing},
    {EOpUnpackHalf2x16, "unpackHalf2x16", packing},
    {EOpPackDouble2x32, "packDouble2x32", doubles},
    {EOpUnpackDouble2x32, "unpackDouble2x32", doubles},
    {EOpDPdxFine, "dFdxFine", derivatives},
    {EOpDPdyFine, "dFdyFine", derivatives},
    {EOpFwidthFine, "fwidthFine", derivatives},
    {EOpDPdxCoarse, "dFdxCoarse", derivatives},
    {EOpDPdyCoarse, "dFdyCoarse", derivatives},
    {EOpFwidthCoarse, "fwidthCoarse", derivatives},
    {EOpTextureQueryLod, "textureQueryLod", "GL_ARB_texture_query_lod"},
    {EOpTextureQueryLevels, "textureQueryLevels", "GL_ARB_texture_query_levels"},
    {EOpBarrier, "barrier", "GL_ARB_tessellation_shader"},
    {EOpMemoryBarrier, "memoryBarrier", newer},
    {EOpMemoryBarrierBuffer, "memoryBarrierBuffer", newer},
    {EOpMemoryBarrierImage, "memoryBarrierImage", newer},
    {EOpMemoryBarrierShared, "memoryBarrierShared", newer},
    {EOpGroupMemoryBarrier, "groupMemoryBarrier", newer},
    {EOpAtomicAdd, "atomicAdd", newer},
    {EOpAtomicMin, "atomicMin", newer},
    {EOpAtomicMax, "atomicMax", newer},
    {EOpAtomicAnd, "atomicAnd", newer},
    {EOpAtomicOr, "atomicOr", newer},
    {EOpAtomicXor, "atomicXor", newer},
    {EOpAtomicExchange, "atomicExchange", newer},
    {EOpAtomicCompSwap, "atomicCompSwap", newer},
    {EOpImageAtomicAdd, "imageAtomicAdd", newer},
    {EOpImageAtomicMin, "imageAtomicMin", newer},
    {EOpImageAtomicMax, "imageAtomicMax", newer},
    {EOpImageAtomicAnd, "imageAtomicAnd", newer},
    {EOpImageAtomicOr, "imageAtomicOr", newer},
    {EOpImageAtomicXor, "imageAtomicXor", newer},
    {EOpImageAtomicExchange, "imageAtomicExchange", newer},
    {EOpImageAtomicCompSwap, "imageAtomicCompSwap", newer},
    {EOpImageQuerySize, "imageSize", newer},
    {EOpImageLoad, "imageLoad", newer},
    {EOpImageStore, "imageStore", newer},
};

} // namespace

const BuiltInFunction *find_built_in_function(int operation) {
    const auto *found =
        std::find_if(std::begin(functions), std::end(functions),
                     [&](const BuiltInFunction &entry) { return entry.operation == operation; });
    return found == std::end(functions) ? nullptr : found;
}

std::string modern_name(std::string_view name) {
    for (const std::string_view family : {"texture1D", "texture2DRect", "texture2D", "texture3D",
                                          "textureCube", "shadow1D", "shadow2DRect", "shadow2D"}) {
        for (const std::string_view kind :
             {"", "Proj", "Lod", "ProjLod", "GradARB", "ProjGradARB"}) {
            if (starts_with(name, family) && name.substr(family.size()) == kind) {
                return "texture" + std::string(kind.substr(0, kind.find("ARB")));
            }
        }
    }
    return "";
}

bool is_built_in_function(std::string_view name, bool has_glsl_4) {
    return !modern_name(name).empty() ||
           std::any_of(std::begin(functions), std::end(functions),
                       [&](const BuiltInFunction &entry) {
                           return name == entry.name && (has_glsl_4 || entry.extension == nullptr);
                       });
}

} // namespace lum
