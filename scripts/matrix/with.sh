#!/usr/bin/env bash
# Runs a command on another graphics driver than the system's, which is fetched the first time.
#
# usage: with.sh DRIVER COMMAND...
set -euo pipefail

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
# shellcheck source=scripts/debian.sh
source "$root/scripts/debian.sh"

# Chromium ships SwiftShader and a recent validation layer. The layer has no manifest, so it gets
# the system's with another library.
unpack_chromium() {
    unpack_packages bookworm chromium-common
    mkdir layer
    sed "s|\"libVkLayer_khronos_validation.so\"|\"$PWD/usr/lib/chromium/libVkLayer_khronos_validation.so\"|" \
        /usr/share/vulkan/explicit_layer.d/VkLayer_khronos_validation.json >layer/validation.json
    grep -q "$PWD" layer/validation.json
}

# use_mesa25 VULKAN-DRIVER
use_mesa25() {
    local mesa chromium
    mesa=$(cached drivers/mesa25 unpack_packages bookworm-backports mesa-vulkan-drivers \
        mesa-libgallium libegl-mesa0 libglx-mesa0 libgbm1 libgl1-mesa-dri libdrm2 libdrm-amdgpu1 \
        libdrm-intel1 mesa-drm-shim)
    chromium=$(cached drivers/chromium unpack_chromium)
    mesa_libraries=$mesa/usr/lib/$(gcc -print-multiarch)
    export LD_LIBRARY_PATH=$mesa_libraries${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}
    export GBM_BACKENDS_PATH=$mesa_libraries/gbm
    export __EGL_VENDOR_LIBRARY_FILENAMES=$mesa/usr/share/glvnd/egl_vendor.d/50_mesa.json
    export VK_ICD_FILENAMES=$mesa/usr/share/vulkan/icd.d/$1_icd.json
    export VK_LAYER_PATH=$chromium/layer
}

# use_shim KERNEL-DRIVER: Mesa's stand-in for the kernel accepts all work and executes none.
use_shim() {
    export LD_PRELOAD=$mesa_libraries/lib$1_noop_drm_shim.so
}

case ${1:-} in
swiftshader)
    chromium=$(cached drivers/chromium unpack_chromium)
    export VK_ICD_FILENAMES=$chromium/usr/lib/chromium/vk_swiftshader_icd.json
    ;;
mesa25)
    use_mesa25 lvp
    ;;
zink)
    export LIBGL_ALWAYS_SOFTWARE=1 GALLIUM_DRIVER=zink
    ;;
zink25)
    use_mesa25 lvp
    export LIBGL_ALWAYS_SOFTWARE=1 GALLIUM_DRIVER=zink
    ;;
softpipe)
    export GALLIUM_DRIVER=softpipe
    ;;
radv | radeonsi)
    use_mesa25 radeon
    use_shim amdgpu
    export AMDGPU_GPU_ID=${AMDGPU_GPU_ID:-navi21}
    ;;
nouveau)
    # This GPU has no Vulkan driver, so the only Vulkan device is lavapipe.
    use_mesa25 lvp
    use_shim nouveau
    export NOUVEAU_CHIPSET=124
    ;;
*)
    echo "usage: $0 swiftshader|mesa25|zink|zink25|softpipe|radv|radeonsi|nouveau COMMAND..." >&2
    exit 2
    ;;
esac
exec "${@:2}"
