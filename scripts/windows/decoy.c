/* A DLL that leaves the file "decoy-was-loaded" in the working folder when it is loaded. */
#include <windows.h>

__declspec(dllexport) const int decoy = 1;

BOOL WINAPI DllMain(HINSTANCE module, DWORD reason, void *reserved) {
    (void)module;
    (void)reserved;
    if (reason == DLL_PROCESS_ATTACH) {
        CloseHandle(
            CreateFileW(L"decoy-was-loaded", GENERIC_WRITE, 0, NULL, CREATE_ALWAYS, 0, NULL));
    }
    return TRUE;
}
