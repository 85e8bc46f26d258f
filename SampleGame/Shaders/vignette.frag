#version 330 core

// The game's own GL texture can go where a GpuTexture can.
uniform sampler2D image;

in vec2 uv;
out vec4 color;

void main()
{
    vec2 offset = uv - vec2(0.5, 0.56);
    float shade = smoothstep(0.1, 0.62, dot(offset, offset));
    color = vec4(texture(image, uv).rgb * mix(vec3(1.0), vec3(0.52, 0.58, 0.74), shade), 1.0);
}
