#include "widgets/controls/Theme.h"

#include "widgets/controls/Icons.h"

#include <QApplication>
#include <QFile>
#include <QPainter>
#include <QProxyStyle>
#include <QStyleOption>

namespace claylight {
namespace {

/// Fusion, with what it draws too faintly on a dark ground made clear.
class DarkStyle : public QProxyStyle {
public:
    DarkStyle()
        : QProxyStyle("Fusion")
    {
    }

    int styleHint(StyleHint hint, const QStyleOption* option, const QWidget* widget,
                  QStyleHintReturn* data) const override
    {
        if (hint == SH_Slider_AbsoluteSetButtons)
            return Qt::LeftButton;
        if (hint == SH_DialogButtonBox_ButtonsHaveIcons || hint == SH_EtchDisabledText)
            return 0;
        return QProxyStyle::styleHint(hint, option, widget, data);
    }

    QIcon standardIcon(StandardPixmap which, const QStyleOption* option, const QWidget* widget) const override
    {
        if (which == SP_TitleBarCloseButton || which == SP_DockWidgetCloseButton || which == SP_LineEditClearButton)
            return icon(Icon::Close);
        return QProxyStyle::standardIcon(which, option, widget);
    }

    void drawPrimitive(PrimitiveElement element, const QStyleOption* option, QPainter* painter,
                       const QWidget* widget) const override
    {
        QProxyStyle::drawPrimitive(element, option, painter, widget);
        if (element != PE_IndicatorCheckBox && element != PE_IndicatorRadioButton)
            return;
        const QRectF box = QRectF(option->rect).adjusted(0.5, 0.5, -0.5, -0.5);
        const double rounding = element == PE_IndicatorCheckBox ? 2 : box.height() / 2;
        painter->save();
        painter->setRenderHint(QPainter::Antialiasing);
        painter->setPen(QColor(option->state.testFlag(State_Enabled) ? 0x707076 : 0x444448));
        painter->setBrush(Qt::NoBrush);
        painter->drawRoundedRect(box, rounding, rounding);
        painter->restore();
    }
};

QPalette darkPalette()
{
    QPalette palette(QColor(0x404044), QColor(0x2c2c2f));
    for (const QPalette::ColorRole role :
         {QPalette::WindowText, QPalette::Text, QPalette::ButtonText, QPalette::ToolTipText}) {
        palette.setColor(role, QColor(0xdededf));
        palette.setColor(QPalette::Disabled, role, QColor(0x6e6e73));
    }
    palette.setColor(QPalette::Base, QColor(0x202022));
    palette.setColor(QPalette::AlternateBase, QColor(0x27272a));
    palette.setColor(QPalette::ToolTipBase, QColor(0x18181a));
    palette.setColor(QPalette::PlaceholderText, QColor(0x8c8c92));
    palette.setColor(QPalette::Highlight, QColor(0xb9662f));
    palette.setColor(QPalette::Disabled, QPalette::Highlight, QColor(0x4a4a4e));
    palette.setColor(QPalette::HighlightedText, Qt::white);
    palette.setColor(QPalette::Link, QColor(0xf0a36a));
    return palette;
}

}  // namespace

void applyTheme()
{
    QApplication::setStyle(new DarkStyle);
    QApplication::setPalette(darkPalette());
    QFile sheet(":/resources/theme.qss");
    if (sheet.open(QIODevice::ReadOnly))
        qApp->setStyleSheet(sheet.readAll());
}

}  // namespace claylight
