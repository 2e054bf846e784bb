#pragma once

#include "render/light/Lighting.h"

#include <QObject>

namespace claylight {

class Markers;
class Workbench;

/// The lights' balls in the viewport, which are dragged to move the lights.
class LightGizmos : public QObject {
    Q_OBJECT

public:
    LightGizmos(Workbench& workbench, QObject* parent);

    /// No lights hides them. `chosen` is an index, or -1.
    void show(const std::vector<Light>& lights, int chosen);

Q_SIGNALS:
    void pressed(int index);
    /// Asks for a move; answer with show().
    void moved(int index, const claylight::Light& light);
    void released();

private:
    void move(int index, const glm::vec3& worldPoint);

    Workbench& m_workbench;
    Markers* m_markers;
    std::vector<Light> m_lights;
};

}  // namespace claylight
