// Splits an index into its parts. A size is a count of arcs; 0 means that the count comes first, and -1 the rest.
function split(index) {
    var arcs = index.split('.');
    return parts.map(function (part) {
        var all = arcs.splice(0, part.size < 0 ? arcs.length : part.size || 1 + Number(arcs[0]));
        return {all: all.join('.'), arcs: part.size === 0 ? all.slice(1) : all};
    });
}

function show(part, arcs) {
    var hex = arcs.map(function (arc) { return (256 + Number(arc)).toString(16).slice(-2); });
    if (part.shape === 'TEXT') {
        try {
            return decodeURIComponent(hex.map(function (pair) { return '%' + pair; }).join(''));
        } catch (notUtf8) {
            return String.fromCharCode.apply(null, arcs);
        }
    }
    if (part.shape === 'IP_ADDRESS') {
        return arcs.slice(-4).join('.');
    }
    var bytes = /BYTES|MAC|DATE|BITS/.test(part.shape) || (part.shape === 'INET_ADDRESS' && arcs.length !== 4);
    return bytes ? hex.join(':') : part.labels[arcs[0]] || arcs.join('.');
}

var walked = JSON.parse(value), byIndex = {}, uses = {};
walked.forEach(function (row) { byIndex[row['{#SNMPINDEX}']] = row; });
var rows = walked.filter(function (row) { return '{#COLUMN0}' in row; }).map(function (row) {
    var index = split(row['{#SNMPINDEX}']);
    var name = names.map(function (by) {
        var at = by.parts.map(function (i) { return index[i].all; }).join('.');
        return by.column ? textOf((byIndex[at] || {})[by.column] || '') || at : show(parts[by.parts[0]], index[by.parts[0]].arcs);
    }).join(' / ').replace(/[\x00-\x1F]/g, ' ');
    // Zabbix limits a graph's name, and cannot quote a backslash at the end.
    name = (name.length > 150 ? name.slice(0, 70) + '...' + name.slice(-70) : name).replace(/\\$/, '\\ ');
    uses['#' + name] = (uses['#' + name] || 0) + 1;
    return {'{#SNMPINDEX}': row['{#SNMPINDEX}'], '{#ROW}': name};
});
// Two graphs must not have one name.
rows.forEach(function (row) {
    if (uses['#' + row['{#ROW}']] > 1) {
        row['{#ROW}'] += ' #' + row['{#SNMPINDEX}'];
    }
});
return JSON.stringify(rows);
