#version 330 core
in vec3 worldNormal;
in vec2 uv;

uniform sampler2D albedo;

out vec4 color;

const vec3 Sun = normalize(vec3(-0.5, 0.6, 0.7));

void main()
{
    vec3 normal = normalize(worldNormal);
    vec3 ambient = mix(vec3(0.42, 0.44, 0.36), vec3(0.46, 0.52, 0.64), 0.5 + 0.5 * normal.y);
    color = vec4(texture(albedo, uv).rgb * (ambient + vec3(0.62, 0.56, 0.46) * max(dot(normal, Sun), 0.0)), 1.0);
}
