/* Uniform interfaces, and setting uniforms. */
#ifndef LUM_TYPED_UNIFORM_H
#define LUM_TYPED_UNIFORM_H

#include <lum/compute.h>
#include <lum/typed/layout.h>

/* clang-format off */
/* Declares a uniform interface from entries (name, type, options...).
 *
 * A type is a GLSL value, sampler or image type; block(element), which takes shader data; or
 * storage(element). The options are an array's length, LUM_NAMED() and LUM_OPTIONAL. */
#define LUM_UNIFORMS(Name, ...) \
    struct lum_uniforms_of_##Name { LUM_ENTRIES_(LUM_UNIFORM_MEMBER_, ~, __VA_ARGS__) }; \
    static const lum_uniform_desc lum_uniform_list_of_##Name[] = {LUM_ENTRIES_(LUM_UNIFORM_ROW_, ~, __VA_ARGS__)}; \
    LUM_UNUSED_ static const lum_uniform_interface lum_interface_of_##Name = { \
        #Name, lum_uniform_list_of_##Name, LUM_COUNT(lum_uniform_list_of_##Name)}
/* Its name in GLSL, if that is another. */
#define LUM_NAMED(glsl_name) (LUM_KEYWORD_, NAMED_, glsl_name)
/* The shader need not declare it. */
#define LUM_OPTIONAL (LUM_KEYWORD_, OPTIONAL_, ~)

/* The C type of a uniform's value, which for blocks has no other name: LUM_VALUE(block(Light)). */
#define LUM_VALUE(type) LUM_RESOLVED_(VALUE_, type)

/* lum_set(gate, name, value), through a shading, render or compute gate. The value is:
 * - for a float or double, either of those; for an int or uint, any integer; for a bool, a bool or
 *   an int, which is the type of `true` and of comparisons in C;
 * - for a vector, a matrix or an array, a C array of exactly that shape (for a mat3 or mat4, also a
 *   parameter of that type, which C has made a pointer);
 * - for a sampler, image or block, what binding a texture or buffer of that type gives. */
#define lum_set(gate, name, ...) \
    (LUM_CHECK_SETTER_(gate), LUM_CHECK_ONE_UNIFORM_(__VA_ARGS__) \
     LUM_SET_(lum_shading_set, gate, LUM_UNIFORM_INDEX_(gate, name), "the uniform " #name, \
              LUM_NUMBER_((gate).uniforms_->name.type), LUM_POINTEE_((gate).uniforms_->name.value), (__VA_ARGS__), #__VA_ARGS__))

/* lum_set_items(gate, name, data...) sets the first items of an array. */
#define lum_set_items(gate, name, ...) \
    (LUM_CHECK_SETTER_(gate), \
     LUM_CHECK_(LUM_NUMBER_((gate).uniforms_->name.length) > 0, "the uniform " #name " is not an array"), \
     LUM_SET_ITEMS_(lum_set_items_, gate, LUM_UNIFORM_INDEX_(gate, name), "the uniform " #name, \
                    LUM_NUMBER_((gate).uniforms_->name.type), LUM_POINTEE_((gate).uniforms_->name.item), __VA_ARGS__))

/* The same for a uniform that is looked up by a string: (gate, "name", type, value or data...). */
#define lum_set_named(gate, string, type, ...) \
    (LUM_CHECK_SETTER_(gate), LUM_CHECK_ONE_UNIFORM_(__VA_ARGS__) \
     LUM_SET_(lum_shading_set_named, gate, string, "a " #type, LUM_RESOLVED_(CODE_, type), LUM_VALUE(type), \
              (__VA_ARGS__), #__VA_ARGS__))
#define lum_set_named_items(gate, string, type, ...) \
    (LUM_CHECK_SETTER_(gate), \
     LUM_SET_ITEMS_(lum_set_named_items_, gate, string, "a " #type, LUM_RESOLVED_(CODE_, type), LUM_VALUE(type), __VA_ARGS__))

/* lum_has_uniform(program, "name", type), with an array's length last: whether the shader has it. */
#define lum_has_uniform(...) LUM_HAS_UNIFORM_(__VA_ARGS__, 0, ~)

/* Private from here on. A type resolves to (C type, lum_type, layout). */
#define LUM_RESOLVE_block(element) ~, LUM_RESOLVE_BLOCK_(std140, element, LUM_TYPE_UNIFORM_BLOCK)
#define LUM_RESOLVE_storage(element) ~, LUM_RESOLVE_BLOCK_(std430, element, LUM_TYPE_STORAGE_BLOCK)
#define LUM_RESOLVE_BLOCK_(rule, element, code) (union lum_##rule##_bound_##element, code, &lum_##rule##_layout_##element)
#define LUM_RESOLVED_(PART, glsl) \
    LUM_RESOLVED_PART_(LUM_RESOLVED_##PART, \
                       LUM_SECOND_(LUM_RESOLVE_##glsl, (lum_##glsl, LUM_NUMBER_(LUM_GLSL_(glsl).type), NULL)))
#define LUM_RESOLVED_PART_(part, resolved) part resolved
#define LUM_RESOLVED_VALUE_(Value, code, layout) Value
#define LUM_RESOLVED_CODE_(Value, code, layout) code
#define LUM_RESOLVED_LAYOUT_(Value, code, layout) layout

#define LUM_UNIFORM_MEMBER_(context, position, name, glsl, ...) \
    LUM_REQUIRE_UNIFORM_OPTIONS_("the uniform " #name " takes a length, LUM_NAMED() and LUM_OPTIONAL, each once", __VA_ARGS__, ) \
    struct { \
        LUM_VALUE(glsl) LUM_IF_(LUM_HAS_LENGTH_(__VA_ARGS__))((*value)) \
                        LUM_UNLESS_(LUM_HAS_LENGTH_(__VA_ARGS__))(*value) LUM_ENTRY_EXTENT_(__VA_ARGS__); \
        LUM_VALUE(glsl) *item; \
        LUM_FACT_(index, position); \
        LUM_FACT_(type, LUM_RESOLVED_(CODE_, glsl)); \
        LUM_FACT_(length, LUM_ENTRY_LENGTH_(__VA_ARGS__)); \
    } name;
/* Each kind of option is counted in a digit of its own, which may be 0 or 1. */
#define LUM_REQUIRE_UNIFORM_OPTIONS_(message, a, b, c, d, ...) \
    LUM_IF_(LUM_IS_GIVEN_(a))( \
        LUM_REQUIRE_(!((LUM_EACH_OPTION_(LUM_OPTION_DIGIT_, ~, a, b, c, ~) 2 * LUM_IS_GIVEN_(d)) & ~0x111), message);)
#define LUM_OPTION_DIGIT_(context, index, option) LUM_JOIN_(LUM_DIGIT_IF_, LUM_KIND_(option))(option) +
#define LUM_DIGIT_IF_EMPTY_(option) 0
#define LUM_DIGIT_IF_PLAIN_(option) 0x1
#define LUM_DIGIT_IF_KEYWORD_(option) LUM_SECOND_(LUM_JOIN_(LUM_DIGIT_OF_, LUM_SECOND_ option), 0x2)
#define LUM_DIGIT_OF_NAMED_ ~, 0x10
#define LUM_DIGIT_OF_OPTIONAL_ ~, 0x100
#define LUM_UNIFORM_ROW_(context, position, name, glsl, ...) \
    {LUM_FIRST_(LUM_EACH_OPTION_(LUM_HANDLE_, (LUM_GLSL_NAME_FROM_, ~), __VA_ARGS__) #name), \
     (lum_type)LUM_RESOLVED_(CODE_, glsl), LUM_ENTRY_LENGTH_(__VA_ARGS__), \
     LUM_FIRST_(LUM_EACH_OPTION_(LUM_HANDLE_, (LUM_FLAG_FROM_, ~), __VA_ARGS__) false), \
     LUM_RESOLVED_(LAYOUT_, glsl)},
#define LUM_GLSL_NAME_FROM_NAMED_(context, glsl_name) ~, glsl_name
#define LUM_FLAG_FROM_OPTIONAL_(...) ~, true

struct lum_uniforms_of_none { char none_; };
LUM_UNUSED_ static const lum_uniform_interface lum_interface_of_none = {"none", NULL, 0};

#define LUM_UNIFORM_INDEX_(gate, name) (uint32_t)LUM_NUMBER_((gate).uniforms_->name.index)
#define LUM_CHECK_SETTER_(gate) \
    LUM_CHECK_(LUM_HAS_TYPE_((gate).plain, lum_shading) || LUM_HAS_TYPE_((gate).plain, lum_render) || \
               LUM_HAS_TYPE_((gate).plain, lum_compute), "uniforms are set through a shading, render or compute gate")
#define LUM_IS_BOUND_(code) ((code) < LUM_TYPE_FLOAT || (code) >= LUM_TYPE_SAMPLER_1D)

/* What a C type is as a number, and what a uniform whose value has the C type `Value` takes. */
#define LUM_NOT_A_NUMBER_ 0
#define LUM_REAL_ 1
#define LUM_INTEGER_ 2
#define LUM_TRUTH_ 4
#define LUM_TAKES_(Value, code) \
    (LUM_NUMBER_KIND_(LUM_SOME_(Value)) == LUM_NOT_A_NUMBER_ ? LUM_NOT_A_NUMBER_ \
     : (code) == LUM_TYPE_BOOL ? LUM_TRUTH_ : LUM_NUMBER_KIND_(LUM_SOME_(Value)) & ~LUM_TRUTH_)

#ifdef __cplusplus
template <class T> constexpr int lum_number_kind_ =
    std::is_floating_point_v<T> ? LUM_REAL_
    : std::is_same_v<T, bool> ? LUM_TRUTH_
    : std::is_same_v<T, int> || std::is_same_v<T, unsigned> ? LUM_INTEGER_ | LUM_TRUTH_
    : std::is_integral_v<T> || std::is_enum_v<T> ? LUM_INTEGER_ : LUM_NOT_A_NUMBER_;
template <class Value, class Given> decltype(auto) lum_convert_(const Given &given) {
    if constexpr (std::is_arithmetic_v<Value>) {
        return static_cast<Value>(given);
    } else if constexpr (std::is_pointer_v<Given>) {
        return *given;
    } else {
        return given;
    }
}
#define LUM_NUMBER_KIND_(value) lum_number_kind_<LUM_TYPE_OF_(value)>
#define LUM_VALUE_AT_(Value, value) lum_address_(lum_convert_<Value>(value))
#else
#define LUM_NUMBER_KIND_(value) \
    _Generic((value), float: LUM_REAL_, double: LUM_REAL_, bool: LUM_TRUTH_, \
             int: LUM_INTEGER_ | LUM_TRUTH_, unsigned: LUM_INTEGER_ | LUM_TRUTH_, \
             signed char: LUM_INTEGER_, unsigned char: LUM_INTEGER_, short: LUM_INTEGER_, \
             unsigned short: LUM_INTEGER_, long: LUM_INTEGER_, unsigned long: LUM_INTEGER_, \
             long long: LUM_INTEGER_, unsigned long long: LUM_INTEGER_, default: LUM_NOT_A_NUMBER_)
/* An array is used where it is; anything else is put in a temporary. Every branch of a _Generic
 * must compile, so one that is not taken gets a stand-in for the value. */
#define LUM_IS_ARRAY_(Value) (!LUM_HAS_TYPE_((Value *)0, __typeof__((void)0, LUM_SOME_(Value)) *))
#define LUM_IS_NUMBER_(Value) _Generic((Value *)0, float *: 1, double *: 1, int32_t *: 1, uint32_t *: 1, default: 0)
#define LUM_NUMBER_TYPE_(Value) \
    __typeof__(_Generic((Value *)0, float *: 0.0F, double *: 0.0, int32_t *: (int32_t)0, default: (uint32_t)0))
#define LUM_VALUE_AT_(Value, value) \
    LUM_PICK_(LUM_IS_NUMBER_(Value), \
              &(LUM_NUMBER_TYPE_(Value)){(LUM_NUMBER_TYPE_(Value))LUM_PICK_(LUM_IS_NUMBER_(Value), value, 0)}, \
              LUM_PICK_(LUM_IS_ARRAY_(Value), value, LUM_LIST_(lum_binding, \
                  LUM_PICK_(LUM_IS_ARRAY_(Value) || LUM_IS_NUMBER_(Value), LUM_SOME_(lum_sampler2D), value).plain)))
#endif

/* A mat3 or mat4 parameter is a pointer to columns, and so is the address of a single vector. */
#ifdef __cplusplus
template <class Value, class Given> constexpr bool lum_is_parameter_ =
    (LUM_IS_(Value, lum_mat3) && (LUM_IS_(Given, lum_vec3 *) || LUM_IS_(Given, const lum_vec3 *))) ||
    (LUM_IS_(Value, lum_mat4) && (LUM_IS_(Given, lum_vec4 *) || LUM_IS_(Given, const lum_vec4 *)));
#define LUM_IS_PARAMETER_(Value, value) (lum_is_parameter_<Value, LUM_TYPE_OF_(value)>)
#else
#define LUM_IS_PARAMETER_(Value, value) \
    (_Generic((Value *)0, lum_mat3 *: 3, lum_mat4 *: 4, default: 0) == \
     _Generic((const __typeof__(value) *)0, lum_vec3 *const *: 3, const lum_vec3 *const *: 3, \
              lum_vec4 *const *: 4, const lum_vec4 *const *: 4, default: 1))
#endif
#define LUM_CHECK_COLUMNS_(text, what) \
    LUM_REFUSE_IF_(LUM_TEXT_STARTS_(text, "&") && LUM_IS_NAME_(text), "the value is the address of one vector, not of all of " what)

#define LUM_CHECK_ONE_UNIFORM_(...) \
    LUM_CHECK_ONE_VALUE_("a uniform takes one value; a vector is LUM_VEC3(x, y, z) or an array", __VA_ARGS__)
#define LUM_SET_(function, gate, key, what, code, Value, value, text) \
    (LUM_CHECK_(!LUM_IS_BOUND_(code) || sizeof(LUM_TYPE_OF_(value)) >= sizeof(lum_binding), what " takes a binding: see lum_bind()"), \
     LUM_CHECK_((code) < LUM_TYPE_SAMPLER_1D || LUM_IS_(LUM_TYPE_OF_(value), Value), \
                what " takes a texture of its dimension and sample class, from lum_bind(), " \
                "lum_bind_shadow() or lum_bind_image() as its type asks"), \
     LUM_CHECK_((code) >= LUM_TYPE_FLOAT || LUM_IS_(LUM_TYPE_OF_(value), Value), \
                what " takes a buffer of its element type and layout"), \
     LUM_CHECK_(LUM_IS_BOUND_(code) || (LUM_TAKES_(Value, code) & LUM_NUMBER_KIND_(value)) || \
                LUM_IS_(LUM_TYPE_OF_(value), Value) || LUM_IS_PARAMETER_(Value, value), \
                "the value is not of the type of " what), \
     LUM_CHECK_COLUMNS_(text, what), \
     function((gate).shading_, key, (lum_type)(code), LUM_VALUE_AT_(Value, value), sizeof(Value)))
#define LUM_SET_ITEMS_(function, gate, key, what, code, Item, ...) \
    function((gate).shading_, key, (lum_type)(code), \
             LUM_DATA_OF_(Item, "the items are not of the type of " what, __VA_ARGS__))

#define LUM_HAS_UNIFORM_(program, string, glsl, length, ...) \
    (LUM_CHECK_REST_("only a length can follow the type of a uniform", __VA_ARGS__) \
     lum_has_uniform_((program).plain, string, (lum_type)LUM_RESOLVED_(CODE_, glsl), length, LUM_RESOLVED_(LAYOUT_, glsl)))
/* clang-format on */

LUM_INLINE_ void lum_set_items_(lum_shading shading, uint32_t index, lum_type type,
                                lum_data items) {
    lum_shading_set(shading, index, type, items.bytes, items.size);
}

LUM_INLINE_ void lum_set_named_items_(lum_shading shading, const char *name, lum_type type,
                                      lum_data items) {
    lum_shading_set_named(shading, name, type, items.bytes, items.size);
}

LUM_INLINE_ bool lum_has_uniform_(lum_program program, const char *name, lum_type type,
                                  uint32_t count, const lum_layout *layout) {
    lum_uniform_desc uniform = {name, type, count, false, layout};
    return lum_program_has_uniform(program, &uniform);
}

#endif
