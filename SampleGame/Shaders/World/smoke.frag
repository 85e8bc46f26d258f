#version 330 core

uniform sampler2D puff;

in vec2 offset;
flat in vec4 ink;
out vec4 color;

void main()
{
    vec4 smoke = texture(puff, 0.5 + offset * vec2(0.5, -0.5));
    color = vec4(smoke.rgb * ink.rgb * smoke.a * ink.a, 1.0);
}
