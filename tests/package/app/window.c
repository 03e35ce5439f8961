/* Needs both lum-glfw and GLFW itself, as a program that reads input does. Opens no window. */
#include <lum/glfw.h>

#include <GLFW/glfw3.h>

int main(void) {
    lum_glfw_window((lum_context){0});
    return lum_last_error() != LUM_ERROR_HANDLE || !glfwGetVersionString();
}
