#version 330 core

uniform vec4 ink;

// In pixels.
uniform vec2 halfSize;
uniform float radius;

// In pixels from the middle.
in vec2 uv;
out vec4 color;

void main()
{
    float outside = length(max(abs(uv) - halfSize + radius, 0.0)) - radius;
    color = vec4(ink.rgb, ink.a * (radius > 0.0 ? clamp(0.5 - outside, 0.0, 1.0) : 1.0));
}
