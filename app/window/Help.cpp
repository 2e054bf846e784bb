#include "app/Workbench.h"
#include "app/diagnose/CardReport.h"
#include "app/window/Features.h"
#include "render/base/Text.h"
#include "widgets/viewport/Navigator.h"

#include "widgets/PlainText.h"
#include "widgets/controls/CommandSearch.h"
#include "widgets/controls/Icons.h"

#include <QCoreApplication>
#include <QDialog>
#include <QMainWindow>
#include <QMenuBar>
#include <QMessageBox>
#include <QTextBrowser>
#include <QVBoxLayout>

namespace claylight {
namespace {

QString heading(const QString& title)
{
    return "<tr><td colspan=2 style='padding-top:9px; color:#f0a36a'><b>" + title.toHtmlEscaped() + "</b></td></tr>";
}

QString row(const QString& what, const QString& how)
{
    return "<tr><td style='padding-right:14px'>" + what.toHtmlEscaped() + "</td><td style='color:#a8a8ae'>"
           + how.toHtmlEscaped() + "</td></tr>";
}

/// A line for each drag that makes the motion.
QString dragRows(const QString& what, NavigationScheme scheme, CameraMotion motion)
{
    QString rows;
    for (const QString& drag : describeDrags(scheme, motion))
        rows += row(rows.isEmpty() ? what : QString(), drag);
    return rows;
}

QString mouseRows(NavigationScheme scheme)
{
    return heading(Text::tr("Mouse (choose in View, Navigation)"))
           + dragRows(Text::tr("Orbit"), scheme, CameraMotion::Orbit)
           + dragRows(Text::tr("Pan"), scheme, CameraMotion::Pan)
           + dragRows(Text::tr("Zoom"), scheme, CameraMotion::Zoom)
           + row(Text::tr("Snap to the axes"), Text::tr("Press Shift during an orbit"))
           + row(Text::tr("Zoom to the cursor"), Text::tr("Wheel or pinch"))
           + row(Text::tr("Set the pivot"), Text::tr("Double-click"))
           + row(Text::tr("Select a part"), Text::tr("Click"))
           + row(Text::tr("Select more parts"), Text::tr("Shift+click"))
           + row(Text::tr("A matcap for one part"), Text::tr("Drag it from the library"))
           + row(Text::tr("Open a mesh or matcap"), Text::tr("Drop the file"))
           + row(Text::tr("Add to the scene"), Text::tr("Ctrl+drop"));
}

/// Read from the menus themselves, so that the sheet cannot go out of date.
QString keyRows(const QAction& menu)
{
    QString rows;
    for (const QAction* action : menu.menu()->actions()) {
        if (action->menu())
            rows += keyRows(*action);
        else if (!action->shortcut().isEmpty())
            rows += row(menuTitle(action->text()), action->shortcut().toString(QKeySequence::NativeText));
    }
    return rows;
}

void showKeys(Workbench& workbench)
{
    std::array<QString, 3> columns{mouseRows(workbench.navigator().scheme())};
    for (const QAction* menu : workbench.window().menuBar()->actions()) {
        QString& shortest =
            *std::ranges::min_element(columns, {}, [](const QString& rows) { return rows.count("<tr>"); });
        if (const QString rows = keyRows(*menu); !rows.isEmpty())
            shortest += heading(menu->text().remove('&')) + rows;
    }
    QString page;
    for (const QString& rows : columns)
        page += "<td valign=top><table>" + rows + "</table></td>";

    auto* dialog = new QDialog(&workbench.window());
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setWindowTitle(Text::tr("Keys and Mouse"));
    auto* sheet = new QTextBrowser;
    sheet->setAccessibleName(dialog->windowTitle());
    sheet->setHtml("<table width=100% cellpadding=8><tr>" + page + "</tr></table>");
    (new QVBoxLayout(dialog))->addWidget(sheet);
    dialog->resize(1060, 620);
    dialog->show();
}

}  // namespace

void addHelp(Workbench& workbench)
{
    QAction* search = workbench.addAction(
        Place::Help, {Text::tr("&Search Commands…"), Text::tr("Find any command by typing a word or two"), Qt::Key_F3});
    search->setShortcuts({Qt::Key_F3, Text::tr("Ctrl+K")});
    workbench.addTool(ToolPlace::File, search, Icon::Search);
    QObject::connect(search, &QAction::triggered, &workbench,
                     [&workbench] { (new CommandSearch(*workbench.window().menuBar()))->show(); });
    QAction* keys = workbench.addAction(
        Place::Help, {Text::tr("&Keys and Mouse"), Text::tr("All shortcuts on one sheet"), Qt::Key_F1});
    QObject::connect(keys, &QAction::triggered, &workbench, [&workbench] { showKeys(workbench); });
    QAction* check = workbench.addAction(
        Place::Help, {Text::tr("Check &Graphics Card…"), Text::tr("Name the card in use, and diagnose its drawing")});
    QObject::connect(check, &QAction::triggered, &workbench, [&workbench] { showCardReport(workbench.window()); });
    QAction* about = workbench.addAction(Place::Help, {Text::tr("&About Claylight"), Text::tr("The version")});
    QObject::connect(about, &QAction::triggered, &workbench, [&workbench] {
        QMessageBox::about(&workbench.window(), Text::tr("About Claylight"),
                           Text::tr("Claylight %1\nA matcap viewer and light baker for digital sculpts.")
                               .arg(QCoreApplication::applicationVersion()));
    });
}

}  // namespace claylight
