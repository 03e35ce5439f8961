/* The public functions of programs: creating, adapting and reloading them. */
#include "program/program.h"

#include "base/descriptor.h"

static void free_program(lcore_object *object) {
    lcore_release(((lcore_program_object *)object)->interface);
}

const lcore_kind lcore_program_kind = {.name = "program", .free = free_program};

lcore_interface *lcore_program_interface(lcore_program_object *program) {
    lcore_mutex_lock(&program->lock);
    lcore_interface *interface = lcore_retain(program->interface);
    lcore_mutex_unlock(&program->lock);
    return interface;
}

/* The device builds the program last, after every check, as that takes longest. */
static lum_result compile(lcore_context_object *context, const lum_program_desc *desc,
                          lcore_interface **compiled) {
    lcore_executable *executable = NULL;
    lcore_interface *interface = NULL;
    LCORE_TRY(lcore_executable_create(context, desc, &executable));
    lum_result result = lcore_interface_create(executable, desc->uniforms, &interface);
    if (result == LUM_OK) {
        result = lcore_object_publish(&executable->base);
    }
    if (result == LUM_OK) {
        *compiled = lcore_retain(interface);
    }
    lcore_release(interface);
    lcore_release(executable);
    return result;
}

static lcore_program_object *new_program(lcore_context_object *context, const char *label) {
    lcore_program_object *program =
        lcore_object_new(context, &lcore_program_kind, sizeof *program, label);
    if (program) {
        lcore_mutex_init(&program->lock);
    }
    return program;
}

static lum_result create(lcore_context_object *context, const lum_program_desc *user_desc,
                         size_t size, uint64_t *id) {
    lum_program_desc desc;
    if (!lcore_read_desc(&desc, sizeof desc, user_desc, size)) {
        return lcore_failure();
    }
    lcore_program_object *program = new_program(context, desc.label);
    lum_result result = program ? compile(context, &desc, &program->interface) : lcore_failure();
    return lcore_object_created(
        program, result == LUM_OK ? lcore_object_publish(&program->base) : result, id);
}

lum_program lum_program_create_sized(lum_context handle, const lum_program_desc *desc,
                                     size_t size) {
    lcore_context_object *context = lcore_acquire(handle.id, &lcore_context_kind);
    lum_program program = {0};
    LCORE_FINISH_CALL(context, create(context, desc, size, &program.id));
    return program;
}

lum_result lum_program_destroy(lum_program program) {
    return lcore_destroy(__func__, program.id, &lcore_program_kind, NULL);
}

/* Returns a reference to the program's interface, or null after reporting why. */
static lcore_interface *interface_of(const char *function, lum_program handle) {
    lcore_program_object *program = lcore_acquire(handle.id, &lcore_program_kind);
    lcore_interface *interface = program ? lcore_program_interface(program) : NULL;
    lcore_finish_call(function, program, program ? LUM_OK : LUM_ERROR_HANDLE);
    return interface;
}

const lum_reflection *lum_program_reflection(lum_program program) {
    lcore_interface *interface = interface_of(__func__, program);
    const lum_reflection *reflection = interface ? interface->executable->reflection : NULL;
    lcore_release(interface);
    return reflection;
}

const char *lum_program_warnings(lum_program program) {
    lcore_interface *interface = interface_of(__func__, program);
    const char *warnings = interface ? interface->warnings : NULL;
    lcore_release(interface);
    return warnings;
}

bool lum_program_has_uniform(lum_program program, const lum_uniform_desc *uniform) {
    lcore_interface *interface = interface_of(__func__, program);
    lcore_uniform_target target;
    bool has = interface && uniform &&
               lcore_uniform_resolve(interface->executable, uniform, &target) == LUM_OK;
    lcore_release(interface);
    return has;
}

static lum_result adapt(lcore_program_object *old, const lum_uniform_interface *uniforms,
                        uint64_t *id) {
    lcore_program_object *program = new_program(old->base.context, old->base.label);
    if (!program) {
        return lcore_failure();
    }
    lcore_interface *before = lcore_program_interface(old);
    lum_result result = lcore_interface_create(before->executable, uniforms, &program->interface);
    lcore_release(before);
    if (result == LUM_OK) {
        result = lcore_object_publish(&program->base);
    }
    if (result == LUM_OK) {
        *id = program->base.handle;
    }
    lcore_revoke(result == LUM_OK ? old : program);
    lcore_release(program);
    return result;
}

lum_program lum_program_adapt(lum_program handle, const lum_uniform_interface *uniforms) {
    lcore_program_object *program = lcore_acquire(handle.id, &lcore_program_kind);
    lum_program adapted = {0};
    LCORE_FINISH_CALL(program, adapt(program, uniforms, &adapted.id));
    return adapted;
}

static lum_result reload(lcore_program_object *program, const lum_sources *sources) {
    LCORE_TRY(lcore_context_enter(program->base.context));
    if (!sources) {
        return lcore_fail(LUM_ERROR_ARGUMENT, "expected sources, got null");
    }
    lcore_interface *old = program->interface;
    const lcore_executable *executable = old->executable;
    lum_program_desc desc = {
        .label = program->base.label,
        .sources = *sources,
        .inputs = &executable->semantics,
        .outputs = executable->colors_given ? &executable->colors.semantics : NULL,
        .uniforms = &old->uniforms,
    };
    lcore_interface *interface = NULL;
    LCORE_TRY(compile(program->base.context, &desc, &interface));
    if (interface->executable->is_compute != executable->is_compute) {
        lcore_release(interface);
        return lcore_fail(LUM_ERROR_TYPE,
                          "a compute program and one that draws cannot change places");
    }
    lcore_values_carry_over(interface->executable, executable);
    lcore_mutex_lock(&program->lock);
    program->interface = interface;
    lcore_mutex_unlock(&program->lock);
    lcore_release(old);
    return LUM_OK;
}

lum_result lum_program_reload(lum_program handle, const lum_sources *sources) {
    lcore_program_object *program = lcore_acquire(handle.id, &lcore_program_kind);
    return LCORE_FINISH_CALL(program, reload(program, sources));
}
