in float strength;

out vec4 outMarks;

void main()
{
    outMarks = vec4(strength, 0.0, 0.0, 0.0);
}
