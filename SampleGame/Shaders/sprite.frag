#version 330 core

// The same line samples every codec: the pipeline links in the decoder of the texture that is assigned.
uniform sampler2D image;

in vec2 uv;
out vec4 color;

void main()
{
    color = texture(image, uv);
}
