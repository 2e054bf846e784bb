#include "render/io/mesh/PrintFrame.h"
#include "render/io/stream/BlockWriter.h"

namespace claylight {

void writeStl(ExportPlan plan, const QString& path, const Progress& progress)
{
    const PrintFrame frame(plan, path);
    size_t count = 0;
    for (const ExportItem& item : plan.items)
        count += item.mesh().triangleCount();
    BlockWriter file(path, count, progress);
    Bytes head;
    head.text(QByteArray("Written by Claylight").leftJustified(80).toStdString());
    head.binary(uint32_t(count));
    file.write(head.view());
    for (const ExportItem& item : plan.items) {
        const std::span<const Triangle> triangles = item.model->triangles();
        const auto put = [&](size_t index, Bytes& out) {
            // A slicer joins only points that are exactly equal.
            const auto corner = [&](int i) { return frame.point(item, item.model->welded(triangles[index][i])); };
            const std::array points{corner(0), corner(1), corner(2)};
            const glm::dvec3 across = glm::cross(points[1] - points[0], points[2] - points[0]);
            out.binary(glm::vec3(glm::length(across) > 0 ? glm::normalize(across) : across));
            for (const glm::dvec3& point : points)
                out.binary(glm::vec3(point));
            out.binary(uint16_t{0});
        };
        file.writeBlocks(triangles.size(), eachRecord(put));
    }
    file.commit();
}

}  // namespace claylight
