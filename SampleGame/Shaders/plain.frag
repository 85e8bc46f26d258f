#version 330 core

// An endless plain, found by casting each pixel's ray. Lengths are in texels, and z is up.

uniform sampler2D albedo;
uniform sampler2D normals;
uniform vec3 eye;
uniform vec2 forward;
uniform float pitch = 0.62;
uniform vec3 sun = vec3(-0.45, -0.45, 0.77);
uniform vec3 haze = vec3(0.74, 0.81, 0.88);

// Right and down from the middle of the view, at a distance of 1.
in vec2 uv;
out vec4 color;

void main()
{
    float ahead = cos(pitch) - uv.y * sin(pitch), down = max(sin(pitch) + uv.y * cos(pitch), 1e-3);
    vec2 reach = (forward * ahead + vec2(-forward.y, forward.x) * uv.x) * eye.z / down;
    vec2 at = (eye.xy + reach) / vec2(textureSize(albedo, 0));

    vec3 normal = normalize(texture(normals, at).xyz * 2.0 - 1.0);
    vec3 lit = texture(albedo, at).rgb * (0.45 + 0.8 * max(dot(normal, sun * vec3(1, -1, 1)), 0.0));
    color = vec4(mix(haze, lit, exp(-length(reach) / 40000.0)), 1.0);
}
