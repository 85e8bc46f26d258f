#version 330 core
#include "frame.glsl"
#include "billboard.glsl"

// A glow's place is its centre and radius, and its look is its colour and the brightness of its core.
out vec2 offset;
flat out vec4 ink;

void main()
{
    offset = billboardCorner() * 2.0 - 1.0;
    ink = look;

    // Drawn nearer than it is, so that the lamp which it surrounds does not hide it.
    vec3 at = place.xyz + vec3(offset * place.w, 0.0);
    gl_Position = viewProjection * vec4(mix(at, eye, min(0.12 * place.w, 0.2)), 1.0);
}
