#pragma once

#include "app/Jobs.h"
#include "render/project/LayerPlan.h"

#include <QObject>

#include <optional>

class QAction;
class QActionGroup;
class QMenu;
class QWidget;

namespace claylight {

class Document;
class ShowSwitch;
class Workbench;

/// What the viewport shows of the matcap and the colours: the switch over it, and View > Show.
class ShowModes : public QObject {
    Q_OBJECT

public:
    explicit ShowModes(Workbench& workbench);

    /// Shows a layer alone, or with no layer the paint; or the whole stack again.
    void solo(LayerId id, bool on);

private:
    QAction* add(const QString& text, const QString& label, const QString& toolTip, const std::function<void()>& work);
    void show(Show show);
    void viewChannel(ColorChannel channel);
    void refresh();

    Workbench& m_workbench;
    Document& m_document;
    QMenu* m_menu;
    QActionGroup* m_group;
    ShowSwitch* m_switch;
    std::map<Show, QAction*> m_shows;
    std::map<ColorChannel, std::pair<QAction*, QWidget*>> m_channels;
    QAction* m_alone = nullptr;
    QAction* m_paint = nullptr;
    /// What to go back to while the paint shows alone.
    std::optional<std::pair<LayerId, Show>> m_before;
    ColorChannel m_viewed = ColorChannel::Rgb;
    Job m_viewing;
};

}  // namespace claylight
