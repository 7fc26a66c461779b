export default (options) => ({
  name: 'ring',
  draw: (sheet) =>
    sheet.markers.map((marker) => ({ type: 'circle', at: marker.position, radius: options.radius, fill: '#ff00ff' })),
});
