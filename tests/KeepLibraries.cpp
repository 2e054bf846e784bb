// Only in the sanitizer build. Mesa holds two small blocks for good; if it is unloaded before the leak check, they
// look lost and cannot be told from a leak of ours.

extern "C" int dlclose(void*)
{
    return 0;
}
