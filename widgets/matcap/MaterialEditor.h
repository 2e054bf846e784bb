#pragma once

#include "render/bake/matcap/Recipe.h"

#include <QWidget>

#include <functional>

class QFormLayout;

namespace claylight {

/// The controls for what a baked ball is made of.
class MaterialEditor : public QWidget {
    Q_OBJECT

public:
    MaterialEditor();

    /// Emits nothing.
    void setMaterial(const BallMaterial& material);

Q_SIGNALS:
    /// The artist has changed the material. Emitted many times in a drag.
    void edited(const claylight::BallMaterial& material);

private:
    void addSlider(QFormLayout* form, const QString& name, const QString& toolTip, float BallMaterial::*field,
                   float most = 1);
    void addColor(QFormLayout* form, const QString& name, const QString& toolTip, glm::vec3 BallMaterial::*field);
    void addStyle(QFormLayout* form);

    BallMaterial m_material;
    /// Each brings one control up to date.
    std::vector<std::function<void()>> m_updates;
};

}  // namespace claylight
