#include "model.h"

#include "image_file.h"
#include "runner.h"

#include <assimp/cimport.h>
#include <assimp/postprocess.h>
#include <assimp/scene.h>
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

static Skin upload_skin(lum_context context, lum_picture picture) {
    return lum_new_texture(Skin, context, LUM_SIZE_2D(picture.width, picture.height),
                           LUM_TEXELS(picture.pixels, (size_t)picture.width * picture.height * 4),
                           .mipmaps = LUM_ALL,
                           .sampler = {.wrap_s = LUM_WRAP_REPEAT,
                                       .wrap_t = LUM_WRAP_REPEAT,
                                       .min_filter = LUM_FILTER_LINEAR_MIPMAP_LINEAR});
}

static Skin white_skin(lum_context context) {
    static const uint8_t white[] = {255, 255, 255, 255};
    return upload_skin(context, (lum_picture){white, 1, 1});
}

/* glTF writes a space as %20, and files from Windows have backslashes. */
static void tidy_name(char *name) {
    char *to = name;
    for (const char *at = name; *at; at++) {
        if (at[0] == '%' && isxdigit((unsigned char)at[1]) && isxdigit((unsigned char)at[2])) {
            *to++ = (char)strtol((char[]){at[1], at[2], '\0'}, NULL, 16);
            at += 2;
        } else {
            *to++ = (char)(*at == '\\' ? '/' : *at);
        }
    }
    *to = '\0';
}

/* A name is "*N" for a picture inside the model, and else a path from the model's folder. */
static lum_picture read_picture(const struct aiScene *scene, const char *model_path,
                                const char *name) {
    unsigned long number = name[0] == '*' ? strtoul(name + 1, NULL, 10) : scene->mNumTextures;
    if (number < scene->mNumTextures && scene->mTextures[number]->mHeight == 0) {
        return image_decode(name, scene->mTextures[number]->pcData,
                            scene->mTextures[number]->mWidth);
    }
    size_t folder = strlen(model_path);
    while (folder > 0 && !strchr("/\\", model_path[folder - 1])) {
        folder--;
    }
    size_t size = folder + strlen(name) + 1;
    char *path = example_allocate(size, 1);
    snprintf(path, size, "%.*s%s", (int)folder, model_path, name);
    lum_picture picture = image_read(path);
    free(path);
    return picture;
}

/* A part with no mesh. */
static model_part read_material(lum_context context, const struct aiScene *scene, const char *path,
                                const struct aiMaterial *material) {
    struct aiColor4D color = {1, 1, 1, 1};
    aiGetMaterialColor(material, AI_MATKEY_COLOR_DIFFUSE, &color);
    struct aiString name;
    lum_picture picture = {0};
    if (aiGetMaterialString(material, AI_MATKEY_TEXTURE_DIFFUSE(0), &name) == aiReturn_SUCCESS) {
        tidy_name(name.data);
        picture = read_picture(scene, path, name.data);
    }
    model_part part = {
        .skin = picture.pixels ? upload_skin(context, picture) : white_skin(context),
        .color = {color.r, color.g, color.b, color.a},
    };
    image_free(picture);
    return part;
}

/* Also widens `bounds` to hold it. */
static shape read_shape(const struct aiMesh *mesh, vec3 bounds[2]) {
    shape read = {
        .vertices = example_allocate(mesh->mNumVertices, sizeof(SolidVertex)),
        .indices = example_allocate(mesh->mNumFaces, 3 * sizeof(uint32_t)),
        .vertex_count = mesh->mNumVertices,
    };
    for (uint32_t i = 0; i < read.vertex_count; i++) {
        const struct aiVector3D none = {0};
        struct aiVector3D at = mesh->mVertices[i];
        struct aiVector3D normal = mesh->mNormals ? mesh->mNormals[i] : none;
        struct aiVector3D uv = mesh->mTextureCoords[0] ? mesh->mTextureCoords[0][i] : none;
        read.vertices[i] =
            (SolidVertex){{at.x, at.y, at.z}, {normal.x, normal.y, normal.z}, {uv.x, uv.y}};
        glm_vec3_minv(bounds[0], read.vertices[i].position, bounds[0]);
        glm_vec3_maxv(bounds[1], read.vertices[i].position, bounds[1]);
    }
    for (uint32_t i = 0; i < mesh->mNumFaces; i++) {
        for (uint32_t corner = 0; mesh->mFaces[i].mNumIndices == 3 && corner < 3; corner++) {
            read.indices[read.index_count++] = mesh->mFaces[i].mIndices[corner];
        }
    }
    return read;
}

static model read_scene(lum_context context, const struct aiScene *scene, const char *path) {
    model_part *materials = example_allocate(scene->mNumMaterials, sizeof *materials);
    for (uint32_t i = 0; i < scene->mNumMaterials; i++) {
        materials[i] = read_material(context, scene, path, scene->mMaterials[i]);
    }
    model read = {.parts = example_allocate(scene->mNumMeshes, sizeof *read.parts)};
    vec3 bounds[2];
    glm_aabb_invalidate(bounds);
    for (uint32_t i = 0; i < scene->mNumMeshes; i++) {
        const struct aiMesh *mesh = scene->mMeshes[i];
        if (mesh->mPrimitiveTypes & aiPrimitiveType_TRIANGLE) {
            read.parts[read.count] = materials[mesh->mMaterialIndex];
            read.parts[read.count++].mesh = shape_into_mesh(context, read_shape(mesh, bounds));
        }
    }
    free(materials);

    vec3 center;
    glm_aabb_center(bounds, center);
    glm_vec3_negate(center);
    glm_mat4_identity(read.fit);
    glm_scale_uni(read.fit, 1 / glm_aabb_radius(bounds));
    glm_translate(read.fit, center);
    return read;
}

model model_read(lum_context context, const char *path) {
    /* The nodes' transforms are applied to the vertices, so there is no hierarchy to walk. */
    const struct aiScene *scene =
        aiImportFile(path, aiProcess_Triangulate | aiProcess_GenNormals |
                               aiProcess_PreTransformVertices | aiProcess_ValidateDataStructure);
    if (!scene) {
        example_fail("%s: %s", path, aiGetErrorString());
        return (model){0};
    }
    model read = read_scene(context, scene, path);
    aiReleaseImport(scene);
    if (read.count == 0) {
        example_fail("%s: the model has no triangles", path);
    }
    return read;
}

model model_built_in(lum_context context) {
    enum { LINKS = 3 };
    model chain = {.parts = example_allocate(LINKS, sizeof *chain.parts), .count = LINKS};
    glm_mat4_identity(chain.fit);
    glm_scale_uni(chain.fit, 0.55F);
    Skin white = white_skin(context);
    for (int link = 0; link < LINKS; link++) {
        shape ring = shape_torus();
        for (uint32_t i = 0; i < ring.vertex_count; i++) {
            glm_vec3_rotate(ring.vertices[i].position, (float)link * GLM_PI_2f, GLM_XUP);
            glm_vec3_rotate(ring.vertices[i].normal, (float)link * GLM_PI_2f, GLM_XUP);
            ring.vertices[i].position[0] += (float)(link - 1) * 1.02F;
        }
        chain.parts[link] =
            (model_part){shape_into_mesh(context, ring), white, {0.8F, 0.8F, 0.8F, 1}};
    }
    return chain;
}
