#version 330 core

// Rectangles, as left, top, width and height: in clip space, and in texture coordinates.
uniform vec4 target;
uniform vec4 source;

out vec2 uv;

void main()
{
    vec2 corner = vec2(gl_VertexID & 1, gl_VertexID >> 1);
    uv = source.xy + corner * source.zw;
    gl_Position = vec4(target.xy + corner * target.zw, 0.0, 1.0);
}
