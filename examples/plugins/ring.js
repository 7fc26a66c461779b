export default ({ radius = 12 }) => ({
  name: 'ring',
  draw: (sheet) => sheet.markers.map((marker) => ({ type: 'circle', at: marker.position, radius, fill: '#ff00ff' })),
});
