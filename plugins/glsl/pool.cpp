/* glslang's memory pools, which hold its trees, types and constants, with every page charged to the
 * thread's Budget. This file stands in for glslang's PoolAlloc.cpp, in the way that folding.cpp
 * describes. The class and its members are declared by glslang. */
#include "budget.hpp"

#include <glslang/Include/PoolAlloc.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <new>

namespace lum {
namespace {

thread_local glslang::TPoolAllocator *current_pool = nullptr;

} // namespace
} // namespace lum

namespace glslang {

/* glslang 12 calls this when it starts. */
bool InitializePoolIndex();
bool InitializePoolIndex() {
    return true;
}

TPoolAllocator &GetThreadPoolAllocator() {
    /* glslang makes empty containers before it chooses a pool. Nothing is allocated from this. */
    static TPoolAllocator unused;
    return lum::current_pool != nullptr ? *lum::current_pool : unused;
}

void SetThreadPoolAllocator(TPoolAllocator *poolAllocator) {
    lum::current_pool = poolAllocator;
}

/* inUseList is the latest page, which links to the earlier ones; the first currentPageOffset bytes
 * of it are taken. An allocation that no page would hold gets a larger page to itself. */
TPoolAllocator::TPoolAllocator(int growthIncrement, int /*allocationAlignment*/)
    : pageSize(size_t(std::max(growthIncrement, 4096))), alignment(alignof(std::max_align_t)),
      alignmentMask(alignment - 1), headerSkip((sizeof(tHeader) + alignmentMask) & ~alignmentMask),
      currentPageOffset(pageSize), freeList(nullptr), inUseList(nullptr), numCalls(0),
      totalBytes(0) {
}

TPoolAllocator::~TPoolAllocator() {
    popAll();
    if (lum::current_pool == this) {
        lum::current_pool = nullptr;
    }
}

void TPoolAllocator::push() {
    stack.push_back({currentPageOffset, inUseList});
}

/* With nothing pushed it frees the whole pool. */
void TPoolAllocator::pop() {
    const tAllocState kept = stack.empty() ? tAllocState{pageSize, nullptr} : stack.back();
    while (inUseList != kept.page) {
        tHeader *page = inUseList;
        inUseList = page->nextPage;
        ::operator delete(page);
    }
    currentPageOffset = kept.offset;
    if (!stack.empty()) {
        stack.pop_back();
    }
}

void TPoolAllocator::popAll() {
    stack.clear();
    pop();
}

void *TPoolAllocator::allocate(size_t numBytes) {
    const size_t size =
        (std::clamp<size_t>(numBytes, 1, SIZE_MAX / 2) + alignmentMask) & ~alignmentMask;
    if (currentPageOffset >= pageSize || size > pageSize - currentPageOffset) {
        const size_t page_bytes = std::max(pageSize, headerSkip + size);
        lum::Budget::spend(page_bytes);
        inUseList = new (::operator new(page_bytes)) tHeader(inUseList, 1);
        currentPageOffset = headerSkip;
    }
    void *memory = reinterpret_cast<char *>(inUseList) + currentPageOffset;
    currentPageOffset += size;
    return memory;
}

} // namespace glslang
