#version 330 core

uniform sampler2D albedo;
uniform sampler2D normals;
uniform sampler2D roughness;
uniform vec3 toLight;

in vec2 uv;
out vec4 color;

void main()
{
    vec3 normal = normalize(texture(normals, uv).xyz * 2.0 - 1.0);
    vec3 halfway = normalize(toLight + vec3(0.0, 0.0, 1.0));
    float gloss = 1.0 - texture(roughness, uv).r;
    float shine = gloss * gloss * pow(max(dot(normal, halfway), 0.0), exp2(1.0 + 8.0 * gloss));
    vec3 light = vec3(0.45, 0.48, 0.56) + vec3(0.95, 0.86, 0.7) * max(dot(normal, toLight), 0.0);
    color = vec4(texture(albedo, uv).rgb * light + 0.6 * shine, 1.0);
}
