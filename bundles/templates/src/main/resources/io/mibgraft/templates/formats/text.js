// Zabbix gives a string as hex if it is not plain ASCII.
function textOf(value) {
    if (!/^([0-9A-F]{2}\s+)*[0-9A-F]{2}\s*$/.test(value) || !/(^|\s)[0189A-F]/.test(value)) {
        return value;
    }
    try {
        var text = decodeURIComponent(value.replace(/\s*([0-9A-F]{2})\s*/g, '%$1')).replace(/\x00+$/, '');
        return text === '' || /[\x00-\x08\x0E-\x1F]/.test(text) ? value : text;
    } catch (notUtf8) {
        return value;
    }
}
