#version 330 core

in vec2 offset;
flat in vec4 ink;
out vec4 color;

void main()
{
    float squared = dot(offset, offset), fade = max(1.0 - squared, 0.0);
    float halo = fade * fade / (1.0 + 22.0 * squared), core = smoothstep(0.017, 0.004, squared);
    color = vec4(ink.rgb * halo + vec3(1.0, 1.0, 0.75) * ink.a * core, 1.0);
}
