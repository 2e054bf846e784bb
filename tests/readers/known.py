"""What the inputs are, as formulas: Y is up, and colours are linear."""
import numpy as np

SKY = 0.5  # The light on every convex body in a bake of light.
FACTOR = np.array([0.8, 0.5, 0.9])
TEXELS = np.array([[[230, 90, 60], [70, 200, 110]], [[90, 120, 240], [220, 210, 80]]], np.uint8)


def srgb_steps(linear):
    """Unrounded sRGB, from 0 to 255."""
    linear = np.maximum(linear, 0)
    return 255 * np.where(linear <= 0.0031308, 12.92 * linear, 1.055 * linear ** (1 / 2.4) - 0.055)


def linear_of(steps):
    value = steps / 255
    return np.where(value <= 0.04045, value / 12.92, ((value + 0.055) / 1.055) ** 2.4)


def unit(vectors):
    return vectors / np.linalg.norm(vectors, axis=-1, keepdims=True)


def paint(points):
    """The unit ball's paint. It is affine, so a mesh of any density interpolates it exactly."""
    return 0.45 + 0.4 * points


def texture(points):
    """The unit ball's base colour without paint: seen from the front, one of TEXELS to each quarter."""
    return FACTOR * linear_of(TEXELS[(points[:, 1] < 0).astype(int), (points[:, 0] > 0).astype(int)])


def ball_normals(points):
    """Up to 19 degrees from those that would be computed."""
    return unit(points * [1, 2, 1])


def drum_normals(points, on_cap):
    """Hard at the rims, smooth around the side, and nowhere those that would be computed."""
    return unit(points * np.where(on_cap, [0.2, 1, 0.2], [1, 0.4, 1]))
