#include "program.h"

#include "descriptor.h"

static void free_program(lum_object *object) {
    lum_release(((lum_program_object *)object)->interface);
}

const lum_kind lum_program_kind = {.name = "program", .free = free_program};

lum_interface *lum_program_interface(lum_program_object *program) {
    lum_mutex_lock(&program->lock);
    lum_interface *interface = lum_retain(program->interface);
    lum_mutex_unlock(&program->lock);
    return interface;
}

/* The device is asked last, as that takes longest. */
static lum_result compile(lum_context_object *context, const lum_program_desc *desc,
                          lum_interface **compiled) {
    lum_executable *executable = NULL;
    lum_interface *interface = NULL;
    LUM_TRY(lum_executable_create(context, desc, &executable));
    lum_result result = lum_interface_create(executable, desc->uniforms, &interface);
    if (result == LUM_OK) {
        result = lum_object_publish(&executable->base);
    }
    if (result == LUM_OK) {
        *compiled = lum_retain(interface);
    }
    lum_release(interface);
    lum_release(executable);
    return result;
}

static lum_program_object *new_program(lum_context_object *context, const char *label) {
    lum_program_object *program =
        lum_object_new(context, &lum_program_kind, sizeof *program, label);
    if (program) {
        lum_mutex_init(&program->lock);
    }
    return program;
}

static lum_result create(lum_context_object *context, const lum_program_desc *theirs, size_t size,
                         uint64_t *id) {
    lum_program_desc desc;
    if (!lum_read_desc(&desc, sizeof desc, theirs, size)) {
        return lum_failure();
    }
    lum_program_object *program = new_program(context, desc.label);
    lum_result result = program ? compile(context, &desc, &program->interface) : lum_failure();
    return lum_object_created(program,
                              result == LUM_OK ? lum_object_publish(&program->base) : result, id);
}

lum_program lum_program_create_sized(lum_context handle, const lum_program_desc *desc,
                                     size_t size) {
    lum_context_object *context = lum_acquire(handle.id, &lum_context_kind);
    lum_program program = {0};
    LUM_DONE(context, create(context, desc, size, &program.id));
    return program;
}

lum_result lum_program_destroy(lum_program program) {
    return lum_destroy(__func__, program.id, &lum_program_kind, NULL);
}

/* A reference, or null after reporting why. */
static lum_interface *interface_of(const char *function, lum_program handle) {
    lum_program_object *program = lum_acquire(handle.id, &lum_program_kind);
    lum_interface *interface = program ? lum_program_interface(program) : NULL;
    lum_done(function, program, program ? LUM_OK : LUM_ERROR_HANDLE);
    return interface;
}

const lum_reflection *lum_program_reflection(lum_program program) {
    lum_interface *interface = interface_of(__func__, program);
    const lum_reflection *reflection = interface ? interface->executable->reflection : NULL;
    lum_release(interface);
    return reflection;
}

const char *lum_program_warnings(lum_program program) {
    lum_interface *interface = interface_of(__func__, program);
    const char *warnings = interface ? interface->warnings : NULL;
    lum_release(interface);
    return warnings;
}

bool lum_program_has_uniform(lum_program program, const lum_uniform_desc *uniform) {
    lum_interface *interface = interface_of(__func__, program);
    lum_uniform_target target;
    bool has = interface && uniform &&
               lum_uniform_resolve(interface->executable, uniform, &target) == LUM_OK;
    lum_release(interface);
    return has;
}

static lum_result adapt(lum_program_object *old, const lum_uniform_interface *uniforms,
                        uint64_t *id) {
    lum_program_object *program = new_program(old->base.context, old->base.label);
    if (!program) {
        return lum_failure();
    }
    lum_interface *before = lum_program_interface(old);
    lum_result result = lum_interface_create(before->executable, uniforms, &program->interface);
    lum_release(before);
    if (result == LUM_OK) {
        result = lum_object_publish(&program->base);
    }
    if (result == LUM_OK) {
        *id = program->base.handle;
    }
    lum_revoke(result == LUM_OK ? old : program);
    lum_release(program);
    return result;
}

lum_program lum_program_adapt(lum_program handle, const lum_uniform_interface *uniforms) {
    lum_program_object *program = lum_acquire(handle.id, &lum_program_kind);
    lum_program adapted = {0};
    LUM_DONE(program, adapt(program, uniforms, &adapted.id));
    return adapted;
}

static lum_result reload(lum_program_object *program, const lum_sources *sources) {
    LUM_TRY(lum_context_enter(program->base.context));
    if (!sources) {
        return lum_fail(LUM_ERROR_ARGUMENT, "expected sources, got null");
    }
    lum_interface *old = program->interface;
    const lum_executable *executable = old->executable;
    lum_program_desc desc = {
        .label = program->base.label,
        .sources = *sources,
        .inputs = &executable->semantics,
        .outputs = executable->colors_given ? &executable->colors.semantics : NULL,
        .uniforms = &old->uniforms,
    };
    lum_interface *interface = NULL;
    LUM_TRY(compile(program->base.context, &desc, &interface));
    if (interface->executable->is_compute != executable->is_compute) {
        lum_release(interface);
        return lum_fail(LUM_ERROR_TYPE,
                        "a compute program and one that draws cannot change places");
    }
    lum_values_carry_over(interface->executable, executable);
    lum_mutex_lock(&program->lock);
    program->interface = interface;
    lum_mutex_unlock(&program->lock);
    lum_release(old);
    return LUM_OK;
}

lum_result lum_program_reload(lum_program handle, const lum_sources *sources) {
    lum_program_object *program = lum_acquire(handle.id, &lum_program_kind);
    return LUM_DONE(program, reload(program, sources));
}
