"""Closed meshes as (points, faces), wound outward, with Y up."""
import numpy as np


def lathe(profile, around):
    """Turns rows of (radius, y), from top to bottom, about the Y axis. Each end is one polygon."""
    angles = np.arange(around) * 2 * np.pi / around
    points = np.array([(radius * np.sin(a), y, radius * np.cos(a)) for radius, y in profile for a in angles])
    faces = [[row + i, row + around + i, row + around + (i + 1) % around, row + (i + 1) % around]
             for row in range(0, len(points) - around, around) for i in range(around)]
    return points, faces + [list(range(around)), [len(points) - 1 - i for i in range(around)]]


def ball(around):
    angles = (np.arange(around // 2) + 0.5) * np.pi / (around // 2)
    return lathe(zip(np.sin(angles), np.cos(angles)), around)


def drum():
    return lathe([(1, 1), (1, -1)], 12)


def bumps():
    points, faces = ball(192)
    return points * (0.9 + 0.1 * np.prod(np.sin(7 * points), axis=1, keepdims=True)), faces


def cone():
    """It differs along each axis and is off the origin, so a wrong turn, scale or floor shows."""
    points, faces = lathe([(0.5, 7), (2, 1)], 16)
    return points * [1, 1, 2] + [3, 0, 0], faces


def printed():
    """For each file that goes to the slicer, its parts."""
    points, faces = cone()
    return {"cone": [cone()], "seams": [cone()], "pair": [cone(), (points * 0.5 + [8, 2, 0], faces)]}


def triangles(faces):
    return np.array([(face[0], face[i - 1], face[i]) for face in faces for i in range(2, len(face))])


def volume(points, faces):
    return np.linalg.det(points[triangles(faces)]).sum() / 6
