"""Reads the pictures that three.js and Godot draw: orthographic, from the front, of the square from -1 to 1."""
import numpy as np
from PIL import Image


def read(path):
    return np.asarray(Image.open(path).convert("RGB"), float)


def ball_pixels(path):
    """The pixels well inside the unit ball and its texture's quarters, and the point of the ball that each shows."""
    pixels = read(path)
    steps = (np.arange(len(pixels)) + 0.5) * 2 / len(pixels) - 1
    x, y = np.meshgrid(steps, -steps)
    inside = (np.hypot(x, y) < 0.85) & (np.minimum(abs(x), abs(y)) > 0.06)
    x, y = x[inside], y[inside]
    return pixels[inside], np.stack([x, y, np.sqrt(1 - x * x - y * y)], 1)
