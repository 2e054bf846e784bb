// Only in the sanitizer build: keeps what other libraries never free out of the leak check.

/// Mesa holds two small blocks for good. If it were unloaded before the check, they would look lost.
extern "C" int dlclose(void*)
{
    return 0;
}

extern "C" const char* __lsan_default_suppressions()
{
    return "leak:libdbus-1.so\n";
}

extern "C" const char* __lsan_default_options()
{
    return "print_suppressions=0";
}
