#pragma once

#include "render/scene/Look.h"

#include <QScrollArea>

#include <functional>

class QFormLayout;

namespace claylight {

struct SliderRange;

/// Every control of a Look. It changes nothing itself: it reports the look that the artist asks for.
class LookPanel : public QScrollArea {
    Q_OBJECT

public:
    LookPanel();

    void setLook(const Look& look);
    QSize sizeHint() const override;

Q_SIGNALS:
    /// `what` names the control, for the undo step.
    void edited(const claylight::Look& look, const QString& what);
    void editFinished();
    void splitRequested();

private:
    /// Reaches one value of a look.
    template <typename Value>
    using Field = std::function<Value&(Look&)>;
    struct Caption {
        QString name;
        QString toolTip;
    };

    void addDiffuse(QFormLayout& form);
    void addSpecular(QFormLayout& form);
    void addLight(QFormLayout& form);
    void addMore(QFormLayout& form);

    template <typename Value>
    void edit(const Field<Value>& field, const Value& value, const QString& what);
    QWidget* slider(const Caption& caption, const Field<float>& field, const SliderRange& range);
    QWidget* swatch(const Caption& caption, const Field<glm::vec3>& field);
    QWidget* check(const Caption& caption, const Field<bool>& field);
    /// The titles are in the enum's order.
    template <typename Enum>
    QWidget* choice(const Caption& caption, const Field<Enum>& field, const QStringList& titles);

    Look m_look;
    /// Each brings one control up to date with m_look.
    std::vector<std::function<void()>> m_refreshers;
};

}  // namespace claylight
