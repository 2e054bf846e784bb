// On a laptop with two graphics cards, the drivers give the fast one to a program that exports these. So this file is
// part of each program, and not of the engine's library.
// NOLINTBEGIN(readability-identifier-naming)
extern "C" {
__declspec(dllexport) unsigned long NvOptimusEnablement = 1;
__declspec(dllexport) int AmdPowerXpressRequestHighPerformance = 1;
}
// NOLINTEND(readability-identifier-naming)
