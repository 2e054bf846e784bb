#include "render/io/mesh/SceneBuilder.h"

#include "render/base/Parallel.h"
#include "render/geometry/OwnNormals.h"

#include <glm/matrix.hpp>

#include <bit>
#include <map>
#include <numeric>

namespace claylight {
namespace {

const glm::vec4 noColor(unsetChannel);
/// Room for later pieces; see extend.
constexpr double piecesAhead = 0.5;

/// Comparable, although a channel may be NaN.
std::array<uint32_t, 4> bitsOf(const glm::vec4& color)
{
    return std::bit_cast<std::array<uint32_t, 4>>(color);
}

bool isNoColor(const glm::vec4& color)
{
    return bitsOf(color) == bitsOf(noColor);
}

template <typename T>
void reverseEachFace(Buffer<T>& values, const FaceBatch& faces, const T& fill)
{
    if (values.empty())
        return;
    values.resize(faces.corners.size(), fill);
    T* face = values.data();
    for (const uint32_t size : faces.sizes) {
        std::reverse(face + 1, face + size);
        face += size;
    }
}

void appendNormals(Buffer<glm::vec3>& all, size_t position, const Buffer<glm::vec3>& more, const glm::dmat3& motion)
{
    appendAt(all, position, more, glm::vec3(0), piecesAhead);
    if (motion == glm::dmat3(1))
        return;
    const glm::dmat3 turn = motionOfNormals(motion);
    parallelFor(more.size(), [&](size_t i) { all[position + i] = turnedNormal(turn, more[i]); });
}

}  // namespace

glm::dmat3 motionOfNormals(const glm::dmat3& motion)
{
    const glm::dmat3 cofactors(glm::cross(motion[1], motion[2]), glm::cross(motion[2], motion[0]),
                               glm::cross(motion[0], motion[1]));
    return glm::determinant(motion) < 0 ? -cofactors : cofactors;
}

glm::vec3 turnedNormal(const glm::dmat3& turn, const glm::vec3& normal)
{
    const glm::dvec3 turned = turn * glm::dvec3(normal);
    const double length = glm::length(turned);
    return length > 0 && std::isfinite(length) ? turned / length : glm::dvec3(0);
}

void Piece::useMaterial(uint32_t material)
{
    if (!runs.empty() && runs.back().firstFace == faces.sizes.size())
        runs.pop_back();
    if (runs.empty() || runs.back().material != material)
        runs.push_back({uint32_t(faces.sizes.size()), noIndex, material});
}

void Piece::reverseFaces()
{
    reverseEachFace(faces.corners, faces, noIndex);
    reverseEachFace(cornerUvs, faces, noIndex);
    reverseEachFace(cornerColors, faces, noColor);
    reverseEachFace(cornerNormals, faces, glm::vec3(0));
    reverseEachFace(textureUvs, faces, glm::vec2(NAN));
}

SceneBuilder::SceneBuilder(const ByteSource& source, const ReadOptions& options, const Progress& progress)
    : m_name(source.name())
    , m_colorSpace(options.colorSpace)
    , m_budget(source, options, progress)
{
}

void SceneBuilder::warn(const QString& warning)
{
    constexpr qsizetype mostWarnings = 50;
    if (m_file.warnings.size() < mostWarnings && !m_file.warnings.contains(warning))
        m_file.warnings << warning;
}

uint32_t SceneBuilder::addMaterial(Material material)
{
    for (glm::vec3* color : {&material.color, &material.emission}) {
        for (int channel = 0; channel < 3; ++channel)
            (*color)[channel] = (*color)[channel] > 0 ? std::min((*color)[channel], 1e12f) : 0;
    }
    m_mesh.materials.push_back(std::move(material));
    return uint32_t(m_mesh.materials.size() - 1);
}

void SceneBuilder::startPart(const QString& name)
{
    m_mesh.parts.push_back({name, uint32_t(m_mesh.faceCount())});
}

void SceneBuilder::add(const Piece& piece, const glm::dmat4& sceneFromPiece)
{
    const size_t corners = piece.faces.corners.size();
    m_budget.spend(200 + 48 * double(piece.points.size() + piece.uvs.size())
                   + 12 * double(corners + piece.normals.size() + piece.cornerNormals.size()));
    checkMeshSize(m_name, m_points.size() + piece.points.size(),
                  m_mesh.triangleCount() + corners - 2 * piece.faces.sizes.size());
    if (glm::determinant(glm::dmat3(sceneFromPiece)) >= 0)
        return addFacingOutward(piece, sceneFromPiece);
    Piece mirrored = piece;
    mirrored.reverseFaces();
    addFacingOutward(mirrored, sceneFromPiece);
}

void SceneBuilder::addFacingOutward(const Piece& piece, const glm::dmat4& sceneFromPiece)
{
    const size_t firstPoint = m_points.size();
    const size_t firstCorner = m_mesh.corners.size();
    const auto firstFace = uint32_t(m_mesh.faceCount());
    const auto addRun = [&](uint32_t face, uint32_t material) {
        if (face < piece.faces.sizes.size() && (m_mesh.runs.empty() || m_mesh.runs.back().material != material))
            m_mesh.runs.push_back({firstFace + face, noIndex, material});
    };
    if (piece.runs.empty() || piece.runs.front().firstFace > 0)
        addRun(0, noIndex);
    for (const FaceRun& run : piece.runs)
        addRun(run.firstFace, run.material);

    glm::dvec3* const placed = extend(m_points, piece.points.size(), piecesAhead);
    parallelFor(piece.points.size(), [&](size_t i) { placed[i] = sceneFromPiece * glm::dvec4(piece.points[i], 1); });
    appendFaces(m_mesh, piece.faces, piecesAhead);
    for (uint32_t& corner : std::span(m_mesh.corners).subspan(firstPoint > 0 ? firstCorner : m_mesh.corners.size()))
        corner += uint32_t(firstPoint);

    appendAt(m_mesh.paint, firstPoint, piece.colors, noColor, piecesAhead);
    addCornerColors(piece, firstPoint, firstCorner);
    appendNormals(m_mesh.normals, firstPoint, piece.normals, sceneFromPiece);
    appendNormals(m_cornerNormals, firstCorner, piece.cornerNormals, sceneFromPiece);
    appendAt(m_file.textureUvs, firstCorner, piece.textureUvs, glm::vec2(NAN), piecesAhead);
    appendAt(m_mesh.cornerUvs, firstCorner, piece.cornerUvs, noIndex, piecesAhead);
    for (uint32_t& uv : std::span(m_mesh.cornerUvs).last(piece.cornerUvs.size()))
        uv += uv == noIndex ? 0 : uint32_t(m_mesh.uvs.size());
    append(m_mesh.uvs, piece.uvs, piecesAhead);
    m_lines += piece.lines;
}

void SceneBuilder::addCornerColors(const Piece& piece, size_t firstPoint, size_t firstCorner)
{
    if (piece.cornerColors.empty())
        return;
    m_mesh.paint.resize(m_points.size(), noColor);
    bool differ = false;
    for (size_t corner = 0; corner < piece.cornerColors.size(); ++corner) {
        const glm::vec4& color = piece.cornerColors[corner];
        glm::vec4& paint = m_mesh.paint[firstPoint + piece.faces.corners[corner]];
        if (isNoColor(paint))
            paint = color;
        differ = differ || (!isNoColor(color) && bitsOf(paint) != bitsOf(color));
    }
    // A face with no colour must not take that of the faces around it.
    Buffer<glm::vec4> all;
    if (piece.cornerColors.size() < piece.faces.corners.size() || std::ranges::any_of(piece.cornerColors, isNoColor)) {
        all = piece.cornerColors;
        all.resize(piece.faces.corners.size(), noColor);
        std::ranges::replace_if(all, isNoColor, glm::vec4(unsetChannel, unsetChannel, unsetChannel, 1));
    }
    if (differ || !all.empty())
        appendAt(m_cornerColors, firstCorner, all.empty() ? piece.cornerColors : all, noColor, piecesAhead);
}

bool SceneBuilder::takeFaceColors()
{
    // Textures become paint, which would hide face colours.
    if (std::ranges::count(m_file.textures, TextureUse::Color, &Texture::use) > 0)
        return false;
    Buffer<glm::vec4> colors(m_mesh.faceCount());
    for (size_t face = 0; face < colors.size(); ++face) {
        colors[face] = m_cornerColors[m_mesh.firstCorner(face)];
        for (size_t corner = m_mesh.firstCorner(face); corner < m_mesh.firstCorner(face + 1); ++corner) {
            if (bitsOf(m_cornerColors[corner]) != bitsOf(colors[face]))
                return false;
        }
    }
    m_mesh.faceColors = std::move(colors);
    m_mesh.paint = {};
    return true;
}

void SceneBuilder::splitColorEdges()
{
    std::vector<bool> taken(m_points.size());
    std::map<std::pair<uint32_t, std::array<uint32_t, 4>>, uint32_t> twins;
    for (size_t corner = 0; corner < m_cornerColors.size(); ++corner) {
        uint32_t& vertex = m_mesh.corners[corner];
        const glm::vec4& color = m_cornerColors[corner];
        if (!taken[vertex])
            m_mesh.paint[vertex] = color;
        taken[vertex] = true;
        if (bitsOf(m_mesh.paint[vertex]) == bitsOf(color))
            continue;
        const auto [twin, added] = twins.try_emplace({vertex, bitsOf(color)}, uint32_t(m_points.size()));
        if (added) {
            m_points.push_back(glm::dvec3(m_points[vertex]));
            m_mesh.paint.push_back(color);
            if (!m_mesh.normals.empty())
                m_mesh.normals.push_back(glm::vec3(m_mesh.normals[vertex]));
        }
        vertex = twin->second;
    }
    if (!twins.empty())
        warn(Text::tr("some corners of a vertex differ in colour, so vertices are added after the file's own: %1")
                 .arg(twins.size()));
}

void SceneBuilder::finishPositions()
{
    if (!std::ranges::all_of(m_points, isSoundPosition))
        throw Error(m_name, unsoundPositionCause());
    m_mesh.positions.resize(m_points.size());
    const auto round = [&](size_t i) { m_mesh.positions[i] = m_points[i] - m_mesh.origin; };
    parallelFor(m_points.size(), round);
    m_mesh.origin = chooseOrigin(m_mesh.positions);
    if (m_mesh.origin != glm::dvec3(0))
        parallelFor(m_points.size(), round);
    if (!std::ranges::all_of(m_mesh.positions, isSoundPosition))
        throw Error(m_name, unsoundPositionCause());
}

void SceneBuilder::finishNormals()
{
    if (!m_cornerNormals.empty()) {
        m_cornerNormals.resize(m_mesh.corners.size(), glm::vec3(0));
        parallelFor(m_cornerNormals.size(), [&](size_t corner) {
            if (m_cornerNormals[corner] == glm::vec3(0))
                m_cornerNormals[corner] = m_mesh.normalAtCorner(corner);
        });
        m_mesh.normals = std::move(m_cornerNormals);
        m_mesh.cornerNormals.resize(m_mesh.corners.size());
        std::iota(m_mesh.cornerNormals.begin(), m_mesh.cornerNormals.end(), 0);
    }
    settleNormals(m_mesh);
}

void SceneBuilder::finishUvs()
{
    if (!m_file.textureUvs.empty())
        m_file.textureUvs.resize(m_mesh.corners.size(), glm::vec2(NAN));
    if (m_mesh.cornerUvs.empty() || m_mesh.uvs.empty()) {
        m_mesh.uvs = {};
        m_mesh.cornerUvs = {};
    } else if (m_mesh.uvs.size() == m_points.size() && m_mesh.cornerUvs == m_mesh.corners) {
        Buffer<uint32_t>().swap(m_mesh.cornerUvs);
    } else {
        m_mesh.cornerUvs.resize(m_mesh.corners.size(), noIndex);
    }
}

MeshFile SceneBuilder::finish(ColorSpace usual)
{
    if (m_points.empty())
        throw Error(m_name, Text::tr("holds no mesh") + (m_file.warnings.isEmpty() ? "" : "; " + m_file.warnings[0]));
    if (m_mesh.corners.empty() && m_lines > 0)
        warn(Text::tr("has lines but no faces, so only its points are shown"));
    else if (m_lines > 0)
        warn(Text::tr("left out lines and curves, which are not faces: %1").arg(m_lines));
    if (!m_mesh.paint.empty())
        m_mesh.paint.resize(m_points.size(), noColor);
    if (!m_mesh.normals.empty())
        m_mesh.normals.resize(m_points.size(), glm::vec3(0));
    if (!m_cornerColors.empty()) {
        m_cornerColors.resize(m_mesh.corners.size(), noColor);
        parallelFor(m_cornerColors.size(), [&](size_t corner) {
            if (isNoColor(m_cornerColors[corner]))
                m_cornerColors[corner] = m_mesh.paint[m_mesh.corners[corner]];
        });
        if (!takeFaceColors())
            splitColorEdges();
    }
    const ColorSpace space = m_colorSpace.value_or(usual);
    for (Buffer<glm::vec4>* colors : {&m_mesh.paint, &m_mesh.faceColors})
        decodeColors(*colors, space == ColorSpace::Linear && usual == space ? ColorRange::Unit : ColorRange::Unknown,
                     space);
    finishPositions();
    finishNormals();
    finishUvs();
    if (m_mesh.materials.empty())
        m_mesh.runs.clear();
    if (m_mesh.parts.empty() || m_mesh.parts.front().firstFace > 0)
        m_mesh.parts.insert(m_mesh.parts.begin(), Part());
    closeParts(m_mesh);
    return std::move(m_file);
}

}  // namespace claylight
