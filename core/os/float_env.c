#include "os/float_env.h"

#ifdef LCORE_FLOAT_ENV_X86

enum { X87_EXCEPTION_BITS = 0x80ff }; /* of the status word: all that `fnclex` clears */
static const uint32_t sse_default = 0x1f80;
static const uint16_t x87_default = 0x037f;

void lcore_float_env_enter(lcore_float_env *saved) {
    __asm__ volatile("stmxcsr %0; fnstcw %1; fnstsw %2"
                     : "=m"(saved->sse), "=m"(saved->x87_control), "=m"(saved->x87_status));
    __asm__ volatile("ldmxcsr %0" : : "m"(sse_default) : "memory");
    if (saved->x87_control != x87_default) {
        /* `fldcw` would deliver a pending trap, so the flags are cleared first. */
        __asm__ volatile("fnclex; fldcw %0" : : "m"(x87_default) : "memory");
    }
}

void lcore_float_env_leave(const lcore_float_env *saved) {
    uint16_t control = 0;
    uint16_t status = 0;
    __asm__ volatile("fnstcw %0; fnstsw %1" : "=m"(control), "=m"(status) : : "memory");
    if (control != saved->x87_control || ((status ^ saved->x87_status) & X87_EXCEPTION_BITS)) {
        /* The status word can only be written as part of the whole x87 environment. */
        struct {
            uint32_t control, status, rest[5];
        } x87 = {0};
        __asm__ volatile("fnstenv %0" : "=m"(x87));
        x87.control = saved->x87_control;
        x87.status ^= (x87.status ^ saved->x87_status) & X87_EXCEPTION_BITS;
        __asm__ volatile("fldenv %0" : : "m"(x87) : "memory");
    }
    __asm__ volatile("ldmxcsr %0" : : "m"(saved->sse) : "memory");
}

#else

void lcore_float_env_enter(lcore_float_env *saved) {
    (void)fegetenv(saved);
    (void)fesetenv(FE_DFL_ENV);
}

void lcore_float_env_leave(const lcore_float_env *saved) {
    (void)fesetenv(saved);
}

#endif
