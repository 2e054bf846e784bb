// 1 on a front face and -1 on a back one. Intel's drivers for Windows and macOS are reported to get the negation of
// gl_FrontFacing wrong, so nothing else reads it.
float sideShown()
{
    return gl_FrontFacing ? 1.0 : -1.0;
}
