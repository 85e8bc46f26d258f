#version 330 core
#include "frame.glsl"

// To the right of straight ahead, and up from the horizon.
out vec2 slope;

void main()
{
    vec2 corner = vec2(gl_VertexID & 1, gl_VertexID >> 1);
    slope = mix(frustum.xy, frustum.zw, corner);
    gl_Position = vec4(corner * 2.0 - 1.0, 0.99999, 1.0);
}
