#version 330 core
#include "frame.glsl"
#include "billboard.glsl"

// A tile lies flat, and its place is its far left corner and its side.
out vec3 at;

void main()
{
    at = place.xyz + vec3(billboardCorner(), 0.0).xzy * place.w;
    gl_Position = viewProjection * vec4(at, 1.0);
}
