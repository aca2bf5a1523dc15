// A DateAndTime arrives as 8 or 11 bytes in hex.
var b = (value.match(/[0-9A-F]{2}/g) || []).map(function (hex) { return parseInt(hex, 16); });
function two(i) { return (b[i] < 10 ? '0' : '') + b[i]; }
if (b.length !== 8 && b.length !== 11) {
    return value;
}
return (b[0] * 256 + b[1]) + '-' + two(2) + '-' + two(3) + 'T' + two(4) + ':' + two(5) + ':' + two(6)
    + (b.length === 11 ? String.fromCharCode(b[8]) + two(9) + ':' + two(10) : '');
