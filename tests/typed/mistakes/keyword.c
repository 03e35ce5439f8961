/* Keywords where they do not belong. */
#include "types.h"

static uint16_t indices[3];

void call(lum_context context, GBuffer gbuffer, lum_pipeline_desc desc) {
    /* WRONG (void)lum_new_tess(Crowd, context, LUM_ELEMENTS(indices));
     * SAYS lum: one of the keywords is for another call */
    (void)lum_new_tess(Crowd, context, LUM_INDICES(indices));
    /* WRONG (void)lum_new_tess(Crowd, context, LUM_INDICES(indices), LUM_INDICES(indices));
     * SAYS a keyword is given twice */
    (void)lum_new_tess(Crowd, context, LUM_INDICES(indices), LUM_VERTICES(NULL, 3));
    /* WRONG LUM_PIPELINE(pipeline, context, gbuffer, LUM_WITH(desc), .srgb = true) {
     * SAYS give LUM_WITH.. or options, not both */
    LUM_PIPELINE(pipeline, context, gbuffer, LUM_WITH(desc)) {
    }
}
