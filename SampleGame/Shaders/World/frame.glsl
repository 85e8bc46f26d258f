// What every shader of the glade shares. Light is linear, and the square of a picture's colour stands in for it.

struct Light { vec3 position; vec3 color; };

uniform Frame
{
    mat4 viewProjection;
    // The slopes of the view's left, bottom, right and top edges.
    vec4 frustum;
    vec3 eye;
    float time;
    vec3 mouse;
    Light lights[6];
};

const vec3 ToSun = normalize(vec3(-0.72, 0.32, -0.6));
const vec3 SunLight = vec3(2.3, 1.05, 0.36), SkyLight = vec3(0.15, 0.2, 0.42), Haze = vec3(0.13, 0.13, 0.3);

// `wrap` is 0 for a solid surface, and 1 for a leaf, which is lit from any side.
vec3 lamplight(vec3 at, vec3 normal, float wrap)
{
    vec3 sum = vec3(0.0);
    for (int i = 0; i < lights.length(); i++)
    {
        vec3 toLight = lights[i].position - at;
        float squared = dot(toLight, toLight) + 0.3, facing = max(dot(normal, toLight) * inversesqrt(squared), 0.0);
        sum += lights[i].color * (mix(facing, 1.0, wrap) / (squared + 0.12 * squared * squared));
    }

    return sum;
}

float haziness(vec3 at)
{
    return 0.012 + 0.24 * smoothstep(12.0, 27.0, eye.z - at.z);
}

vec4 develop(vec3 light, float haze)
{
    light = mix(light, Haze, haze);
    return vec4(sqrt(light * inversesqrt(1.0 + light * light)), 1.0);
}
