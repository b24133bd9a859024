// The kernels of ../Kernels. Variable j of point k is at s[j * count + k], and every innermost loop runs over points k,
// which is the layout that gcc vectorises. Loops with state work on blocks that stay in the first-level cache.
#include <math.h>

#define BATCH const double *restrict d, const double *restrict s, double *restrict values, int count
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))
#define BLOCK 64

// With -ffast-math, gcc turns this pow into a cbrt that it cannot vectorise. It does vectorise a cbrt that is written out.
#ifdef __FAST_MATH__
#define TWO_THIRDS_POWER(x) cbrt((x) * (x))
#else
#define TWO_THIRDS_POWER(x) pow(x, 2.0 / 3)
#endif

void Polynomial(BATCH)
{
    for (int k = 0; k < count; k++) {
        double a = d[0] + s[k], b = d[1] + s[count + k];
        values[k] = 12 + 1.5 * a - 0.8 * b + 2.1 * a * a + 0.6 * a * b + 1.7 * b * b
            - 0.3 * a * a * a + 0.25 * a * b * b + 0.11 * a * a * a * a + 0.07 * a * a * b * b + 0.09 * b * b * b * b;
    }
}

void Absorber(BATCH)
{
    const double damping = d[0], tuning = d[1], mass_ratio = 0.1, primary_damping = 0.1;
    for (int k = 0; k < count; k++) {
        double frequency = s[k], f2 = frequency * frequency, ratio = f2 / (tuning * tuning);
        double friction = 2 * damping * frequency / tuning;
        double real = ratio * (f2 - 1) - f2 * (1 + mass_ratio) - 2 * primary_damping * frequency * friction + 1;
        double imaginary = friction * (f2 * (1 + mass_ratio) - 1) + 2 * primary_damping * frequency * (ratio - 1);
        values[k] = sqrt((1 - ratio) * (1 - ratio) + friction * friction) / sqrt(real * real + imaginary * imaginary);
    }
}

void Rastrigin(BATCH)
{
    for (int k = 0; k < count; k++)
        values[k] = 100;
    for (int i = 0; i < 10; i++)
        for (int k = 0; k < count; k++) {
            double z = d[i] + s[i * count + k];
            values[k] += z * z - 10 * cos(2 * M_PI * z);
        }
}

void Correlation(BATCH)
{
    const double diameter = d[0], entrance = 1 + pow(diameter / d[1], 2.0 / 3);
    for (int k = 0; k < count; k++) {
        double reynolds = s[k] * diameter / 1e-6, prandtl = s[count + k], roughness = s[2 * count + k];
        double root = -1.8 * log10(pow(roughness / diameter / 3.7, 1.11) + 6.9 / reynolds);
        double friction = 1 / (root * root);
        double nusselt = friction / 8 * (reynolds - 1000) * prandtl / (1 + 12.7 * sqrt(friction / 8) * (TWO_THIRDS_POWER(prandtl) - 1));
        values[k] = nusselt * entrance * 0.6 / diameter;
    }
}

void Branchy(BATCH)
{
    const double rating = d[0], battery = d[1], upkeep = 0.01 * rating + 0.02 * battery;
    for (int k = 0; k < count; k++) {
        double wind = s[k], demand = s[count + k], price = s[2 * count + k];
        double power = wind < 20 ? rating : rating * (1 - 0.08 * (wind - 20));
        power = wind < 12 ? rating * (wind * wind * wind - 27) / (1728 - 27) : power;
        power = (wind < 3) | (wind > 25) ? 0 : power;
        double shortfall = demand - power;
        double drawn = price > 0.15 ? MIN(shortfall, battery) : 0, bought = shortfall - drawn;
        double tariff = bought < 200 ? price : bought < 600 ? 1.2 * price : 1.5 * price + 0.02;
        values[k] = shortfall <= 0 ? upkeep + 0.3 * price * MAX(shortfall, -400) : upkeep + 0.05 * drawn + tariff * bought;
    }
}

// gcc vectorises no loop with an early exit, so a block iterates until its last point has converged.
void FixedPoint(BATCH)
{
    const double area = d[0], emissivity = d[1];
    for (int start = 0; start < count; start += BLOCK) {
        const int n = MIN(BLOCK, count - start);
        const double *heat = s + start, *ambient = heat + count, *convection = ambient + count;
        double *temperature = values + start;
        long active[BLOCK], any = 1;
        for (int k = 0; k < n; k++)
            temperature[k] = ambient[k], active[k] = 1;
        for (int iteration = 0; iteration < 100 && any; iteration++) {
            any = 0;
            for (int k = 0; k < n; k++) {
                double t = temperature[k], a = ambient[k];
                double radiation = emissivity * 5.670374419e-8 * (t * t + a * a) * (t + a);
                double change = a + heat[k] / (area * (convection[k] + radiation)) - t;
                temperature[k] = t + (active[k] ? 0.7 : 0) * change;
                active[k] &= fabs(change) >= 1e-8;
                any |= active[k];
            }
        }
    }
}

void Simulation(BATCH)
{
    static const double table[] = {110, 125, 142, 160, 176, 189, 198, 204, 208, 210, 209, 206, 201, 194, 185, 174, 160, 140, 105, 55, 0};
    const double gearing = d[0], drag_area = d[1], wheel_radius = 0.31, table_spacing = 40, time_step = 0.2;
    for (int start = 0; start < count; start += BLOCK) {
        const int n = MIN(BLOCK, count - start);
        const double *mass = s + start, *headwind = mass + count, *slope = headwind + count;
        double speed[BLOCK], *distance = values + start;
        for (int k = 0; k < n; k++)
            speed[k] = 2, distance[k] = 0;
        for (int step = 0; step < 100; step++)
            for (int k = 0; k < n; k++) {
                double position = speed[k] * gearing / wheel_radius / table_spacing;
                position = MAX(position, 0.0);
                position = MIN(position, 20.0);
                int index = MIN((int)position, 19);
                double torque = table[index] + (position - index) * (table[index + 1] - table[index]);
                double air = speed[k] + headwind[k];
                double force = torque * gearing / wheel_radius - 0.6 * drag_area * air * fabs(air) - mass[k] * 9.81 * (0.012 + slope[k]);
                speed[k] += time_step * force / mass[k];
                distance[k] += time_step * speed[k];
            }
    }
}

void Compressor(BATCH)
{
    const double speed = d[0], area = d[1];
    for (int k = 0; k < count; k++) {
        double flow = s[k], temperature = s[count + k], pressure = s[2 * count + k], clearance = s[3 * count + k];
#include "compressor.inc"
        values[k] = power / overall;
    }
}
